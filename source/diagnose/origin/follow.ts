/** The rules that put a token in a FIRST or FOLLOW set. Each chain is a shortest one. */
import { isTerminal, type Grammar } from '../../grammar/grammar.js';
import { NONE, type ItemId, type RuleId, type SymbolId } from '../../grammar/ids.js';
import { firstOf, nullableOf, reachableRules } from '../../grammar/sets.js';
import { has } from '../../support/bit-set.js';
import { memoised } from '../../support/memo.js';

/** The symbols that can come first from an item's dot onwards, and whether all can vanish. */
function leadingSymbols(
  grammar: Grammar,
  item: ItemId,
): { symbols: SymbolId[]; isNullable: boolean } {
  const nullable = nullableOf(grammar);
  const symbols: SymbolId[] = [];
  for (let at = item; grammar.itemSymbol[at] !== NONE; at++) {
    symbols.push(grammar.itemSymbol[at]);
    if (!nullable[grammar.itemSymbol[at]]) return { symbols, isNullable: false };
  }
  return { symbols, isNullable: true };
}

/** Where a token first comes to stand after a nonterminal. */
export interface Generation {
  /** Its dot is before the nonterminal. */
  readonly item: ItemId;
  /** The rules by which the rest of the item begins with the token, outermost first. */
  readonly firstRules: readonly RuleId[];
}

/** Whether an item gives a token to the symbol at its dot, passes on its own, or does neither. */
export function roleOf(
  grammar: Grammar,
  item: ItemId,
  token: SymbolId,
): 'generates' | 'propagates' | undefined {
  const first = firstOf(grammar);
  const { symbols, isNullable } = leadingSymbols(grammar, item + 1);
  if (symbols.some((symbol) => has(first[symbol], token))) return 'generates';
  return isNullable ? 'propagates' : undefined;
}

/** For an item that generates the token. */
export function generationAt(grammar: Grammar, item: ItemId, token: SymbolId): Generation {
  const first = firstOf(grammar);
  const foundBy = new Map<SymbolId, RuleId>();
  const visit = (from: ItemId, rule: RuleId): void => {
    for (const symbol of leadingSymbols(grammar, from).symbols) {
      if (has(first[symbol], token) && !foundBy.has(symbol)) foundBy.set(symbol, rule);
    }
  };
  visit(item + 1, NONE);
  for (const symbol of foundBy.keys()) {
    if (foundBy.has(token)) break;
    for (const rule of grammar.rulesOf[symbol]) visit(grammar.firstItem[rule], rule);
  }
  const firstRules: RuleId[] = [];
  let rule = foundBy.get(token) ?? NONE;
  for (; rule !== NONE; rule = foundBy.get(grammar.rules[rule].lhs) ?? NONE) firstRules.push(rule);
  return { item, firstRules: firstRules.reverse() };
}

/** By nonterminal: the items of reachable rules with the dot before it. */
const usesOf = memoised((grammar: Grammar): readonly (readonly ItemId[])[] => {
  const uses = grammar.symbols.map((): ItemId[] => []);
  for (const rule of reachableRules(grammar)) {
    grammar.rules[rule].rhs.forEach((symbol, dot) => {
      if (!isTerminal(grammar, symbol)) uses[symbol].push(grammar.firstItem[rule] + dot);
    });
  }
  return uses;
});

export interface FollowOrigin {
  /** Absent for the end marker that follows the left side of rule 0 by definition. */
  readonly generation?: Generation;
  /** Then in turn: items whose rule can end with the symbol at the dot, which inherits the token. */
  readonly heirs: readonly ItemId[];
}

/** For a token that is in the FOLLOW set of a nonterminal. */
export function followOrigin(
  grammar: Grammar,
  nonterminal: SymbolId,
  token: SymbolId,
): FollowOrigin {
  const heirOf = new Map<SymbolId, ItemId>([[nonterminal, NONE]]);
  const heirsFrom = (symbol: SymbolId): ItemId[] => {
    const heirs: ItemId[] = [];
    let item = heirOf.get(symbol) ?? NONE;
    for (; item !== NONE; item = heirOf.get(grammar.itemSymbol[item]) ?? NONE) heirs.push(item);
    return heirs;
  };
  for (const symbol of heirOf.keys()) {
    for (const item of usesOf(grammar)[symbol]) {
      const role = roleOf(grammar, item, token);
      if (role === 'generates') {
        return { generation: generationAt(grammar, item, token), heirs: heirsFrom(symbol) };
      }
      const { lhs } = grammar.rules[grammar.itemRule[item]];
      if (role === 'propagates' && !heirOf.has(lhs)) heirOf.set(lhs, item);
    }
  }
  return { heirs: heirsFrom(grammar.rules[0].lhs) };
}
