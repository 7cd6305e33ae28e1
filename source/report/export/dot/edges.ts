import { isTerminal, type Grammar } from '../../../grammar/grammar.js';
import type { SymbolId } from '../../../grammar/ids.js';
import { nameOf } from '../../../grammar/names.js';
import { colours, quoted } from './syntax.js';

/** A transition. One on a nonterminal is thicker as well as coloured, for print. */
export function symbolEdge(grammar: Grammar, from: string, to: string, symbol: SymbolId): string {
  const colour = quoted(colours.nonterminal);
  const look = isTerminal(grammar, symbol)
    ? ''
    : `, color=${colour}, fontcolor=${colour}, penwidth=2`;
  return `${from} -> ${to} [label=${quoted(nameOf(grammar, symbol))}${look}]`;
}

/** The arrow from nowhere that marks an initial state. */
export function entryArrow(node: string): string[] {
  return [`to_${node} [shape=none, label="", width=0, height=0]`, `to_${node} -> ${node}`];
}
