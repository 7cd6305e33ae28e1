import { add, addAll, emptySets, type BitSet } from '../support/bit-set.js';
import { digraph } from '../support/digraph.js';
import { memoised } from '../support/memo.js';
import { sortedIndexOf } from '../support/search.js';
import { isTerminal, type Grammar } from './grammar.js';
import { NONE, type ItemId, type RuleId, type SymbolId } from './ids.js';

/** By symbol: whether it derives the empty string. */
export const nullableOf = memoised((grammar: Grammar): readonly boolean[] => {
  const nullable = grammar.symbols.map(() => false);
  const unproved = new Int32Array(grammar.rules.length);
  const uses = grammar.symbols.map((): RuleId[] => []);
  const found: SymbolId[] = [];
  grammar.rules.forEach(({ lhs, rhs }, rule) => {
    if (rhs.some((symbol) => isTerminal(grammar, symbol))) return;
    if (sortedIndexOf(grammar.rulesOf[lhs], rule) < 0) return;
    unproved[rule] = rhs.length;
    for (const symbol of rhs) uses[symbol].push(rule);
    if (rhs.length === 0) found.push(lhs);
  });
  for (const symbol of found) {
    if (nullable[symbol]) continue;
    nullable[symbol] = true;
    for (const rule of uses[symbol]) {
      if (--unproved[rule] === 0) found.push(grammar.rules[rule].lhs);
    }
  }
  return nullable;
});

/** By symbol: the terminals that can begin it. */
export const firstOf = memoised((grammar: Grammar): readonly BitSet[] => {
  const nullable = nullableOf(grammar);
  const first = emptySets(grammar.symbols.length, grammar.terminalCount);
  const beginsWith = grammar.symbols.map((): SymbolId[] => []);
  for (let terminal = 0; isTerminal(grammar, terminal); terminal++) add(first[terminal], terminal);
  for (const rule of grammar.rulesOf.flat()) {
    const { lhs, rhs } = grammar.rules[rule];
    for (const symbol of rhs) {
      beginsWith[lhs].push(symbol);
      if (!nullable[symbol]) break;
    }
  }
  digraph(first, beginsWith);
  return first;
});

/** Adds FIRST of the symbols from an item's dot onwards, and tells whether all are nullable. */
export function addFirstOfRest(grammar: Grammar, item: ItemId, into: BitSet): boolean {
  const nullable = nullableOf(grammar);
  const first = firstOf(grammar);
  for (let at = item; grammar.itemSymbol[at] !== NONE; at++) {
    addAll(into, first[grammar.itemSymbol[at]]);
    if (!nullable[grammar.itemSymbol[at]]) return false;
  }
  return true;
}

/** The rules that a derivation from the start symbol can apply. */
export function reachableRules(grammar: Grammar): RuleId[] {
  const symbols = new Set([grammar.rules[0].lhs]);
  const rules: RuleId[] = [];
  for (const symbol of symbols) {
    for (const rule of grammar.rulesOf[symbol]) {
      rules.push(rule);
      for (const each of grammar.rules[rule].rhs) symbols.add(each);
    }
  }
  return rules.sort((a, b) => a - b);
}

/** By nonterminal: the terminals that come after it in some sentential form. */
export const followOf = memoised((grammar: Grammar): readonly BitSet[] => {
  const follow = emptySets(grammar.symbols.length, grammar.terminalCount);
  const ends = grammar.symbols.map((): SymbolId[] => []);
  add(follow[grammar.rules[0].lhs], grammar.end);
  for (const rule of reachableRules(grammar)) {
    const { lhs, rhs } = grammar.rules[rule];
    rhs.forEach((symbol, index) => {
      if (isTerminal(grammar, symbol)) return;
      const rest = grammar.firstItem[rule] + index + 1;
      if (addFirstOfRest(grammar, rest, follow[symbol])) ends[symbol].push(lhs);
    });
  }
  digraph(follow, ends);
  return follow;
});
