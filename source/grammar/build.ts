import { printable } from '../support/text.js';
import type { Draft, DraftRule, DraftSymbol } from './draft.js';
import {
  assembleGrammar,
  type Grammar,
  type GrammarSymbol,
  type Rule,
  type Style,
} from './grammar.js';
import { NONE, type SymbolId } from './ids.js';
import { findUseless, uselessWarnings, type Useless } from './useless.js';

/** Symbols and rules in the order of their numbers. */
interface Order {
  readonly terminals: readonly DraftSymbol[];
  readonly hidden: ReadonlySet<DraftSymbol>;
  readonly nonterminals: readonly DraftSymbol[];
  readonly rules: readonly DraftRule[];
}

function uselessLast<Part>(parts: readonly Part[], useless: ReadonlyMap<Part, unknown>): Part[] {
  return [...parts.filter((p) => !useless.has(p)), ...parts.filter((p) => useless.has(p))];
}

function bisonOrder(draft: Draft, useless: Useless): Order {
  const { end, error, invalid, symbols, startRule } = draft;
  const nonterminals = symbols.filter(({ isTerminal }) => !isTerminal);

  return {
    terminals: [end, error, invalid, ...symbols.filter(({ isTerminal }) => isTerminal)],
    hidden: new Set([invalid]),
    nonterminals: [startRule.lhs, ...uselessLast(nonterminals, useless.symbols)],
    rules: [
      { ...startRule, rhs: [...startRule.rhs, end] },
      ...uselessLast(draft.rules, useless.rules),
    ],
  };
}

function textbookOrder(draft: Draft): Order {
  const rules = [draft.startRule, ...draft.rules];
  const used = new Set(rules.flatMap(({ rhs }) => rhs));
  const ofLevels = [
    ...draft.levels.flatMap(({ tokens }) => tokens),
    ...rules.flatMap(({ prec }) => prec ?? []),
  ];
  const all = new Set([...rules.map(({ lhs }) => lhs), ...used, ...draft.symbols, ...ofLevels]);
  const others = [...all].filter((symbol) => symbol !== draft.end);
  return {
    terminals: [...others.filter(({ isTerminal }) => isTerminal), draft.end],
    hidden: new Set(ofLevels.filter((symbol) => !used.has(symbol) && symbol !== draft.end)),
    nonterminals: others.filter(({ isTerminal }) => !isTerminal),
    rules,
  };
}

/** Where two symbols want one name, a terminal gets quotes and a nonterminal gets primes. */
function uniqueNames(draft: Draft, order: Order, style: Style): Map<DraftSymbol, string> {
  const [accept, ...nonterminals] = order.nonterminals;
  const names = new Map<DraftSymbol, string>();
  const taken = new Set<string>();
  const losers: DraftSymbol[] = [];
  const give = (symbol: DraftSymbol, name: string): void => {
    names.set(symbol, name);
    taken.add(name);
  };
  for (const symbol of new Set([draft.end, ...nonterminals, ...order.terminals, accept])) {
    const name = printable(symbol.names[style]);
    if (taken.has(name)) losers.push(symbol);
    else give(symbol, name);
  }
  for (const symbol of losers) {
    const { bison, textbook } = symbol.names;
    let name = printable(symbol.isTerminal ? bison : symbol.names[style]);
    if (symbol.isTerminal && taken.has(name)) name = `'${printable(textbook)}'`;
    while (taken.has(name)) name += "'";
    give(symbol, name);
  }
  return names;
}

function namedSymbols(draft: Draft, order: Order, style: Style): GrammarSymbol[] {
  const names = uniqueNames(draft, order, style);
  return [...order.terminals, ...order.nonterminals].map((symbol) => {
    const { identifier, literal, character, code, span } = symbol;
    const hidden = order.hidden.has(symbol) || undefined;
    return { name: names.get(symbol) ?? '', identifier, literal, character, code, hidden, span };
  });
}

/** Numbers and names a draft as a style does. */
export function buildGrammar(draft: Draft, style: Style): Grammar {
  const useless = findUseless(draft);
  const order = style === 'bison' ? bisonOrder(draft, useless) : textbookOrder(draft);
  const symbolIds = new Map([...order.terminals, ...order.nonterminals].map((s, id) => [s, id]));
  const idOf = (symbol: DraftSymbol): SymbolId => symbolIds.get(symbol) ?? NONE;
  const ruleIds = new Map(order.rules.map((rule, id) => [rule, id]));
  const rules = order.rules.map((rule): Rule => {
    const { lhs, rhs, prec, midRuleOf, span } = rule;
    const token = prec ?? (draft.onlyPrec ? undefined : rhs.findLast((s) => s.isTerminal));
    return {
      lhs: idOf(lhs),
      rhs: rhs.map(idOf),
      precedenceToken: token && idOf(token),
      hasPrec: prec && true,
      midRuleOf: midRuleOf && ruleIds.get(midRuleOf),
      useless: useless.rules.get(rule),
      span,
    };
  });
  const recovers = style === 'bison' || draft.notation === 'yacc';
  return assembleGrammar({
    source: draft.source,
    notation: draft.notation,
    style,
    symbols: namedSymbols(draft, order, style),
    terminalCount: order.terminals.length,
    end: idOf(draft.end),
    error: recovers ? symbolIds.get(draft.error) : undefined,
    invalid: style === 'bison' ? idOf(draft.invalid) : undefined,
    rules,
    levels: draft.levels.map((level) => ({ ...level, tokens: level.tokens.map(idOf) })),
    directives: draft.directives,
    notes: [...draft.notes, ...uselessWarnings(draft, useless)],
  });
}
