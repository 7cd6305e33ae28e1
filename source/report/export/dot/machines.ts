import type { Grammar } from '../../../grammar/grammar.js';
import type { SymbolId } from '../../../grammar/ids.js';
import { nameOf } from '../../../grammar/names.js';
import { entryArrow, symbolEdge } from './edges.js';
import { colours, digraphLines, quoted } from './syntax.js';

interface MachineState {
  isFinal: boolean;
  readonly next: Map<SymbolId, MachineState>;
}

/** The grammar as a network: for each nonterminal, the least machine that takes its right sides. */
export function machinesDot(grammar: Grammar): Generator<string> {
  const settings = [
    'rankdir=LR',
    `graph [style=rounded, color=${quoted(colours.faint)}, labeljust=l]`,
    'node [shape=circle, width=0.35, margin=0]',
    'edge [arrowsize=0.7]',
  ];
  // Graphviz stacks clusters from the bottom up.
  const symbols = grammar.nonterminals.filter((each) => grammar.rulesOf[each].length > 0).reverse();
  return digraphLines(
    'machines',
    settings,
    symbols.map((symbol) => cluster(grammar, symbol)),
  );
}

/** The right sides as a tree of shared beginnings, with each state before its successors. */
function prefixTree(grammar: Grammar, nonterminal: SymbolId): MachineState[] {
  const states: MachineState[] = [{ isFinal: false, next: new Map() }];
  for (const rule of grammar.rulesOf[nonterminal]) {
    let state = states[0];
    for (const symbol of grammar.rules[rule].rhs) {
      const next = state.next.get(symbol) ?? { isFinal: false, next: new Map() };
      if (!state.next.has(symbol)) states.push(next);
      state.next.set(symbol, next);
      state = next;
    }
    state.isFinal = true;
  }
  return states;
}

/** Merges the states that take the same endings, successors first. Numbers them from the start. */
function minimised(tree: readonly MachineState[]): Map<MachineState, number> {
  const byEndings = new Map<string, MachineState>();
  const standIns = new Map<MachineState, MachineState>();
  const places = new Map(tree.map((state, place) => [state, place]));
  for (const state of tree.toReversed()) {
    for (const [symbol, next] of state.next) state.next.set(symbol, standIns.get(next) ?? next);
    const moves = Array.from(state.next, ([symbol, next]) => `${symbol}:${places.get(next)}`);
    const key = `${state.isFinal} ${moves.sort().join()}`;
    const standIn = byEndings.get(key) ?? state;
    byEndings.set(key, standIn);
    standIns.set(state, standIn);
  }
  const kept = tree.filter((state) => standIns.get(state) === state);
  return new Map(kept.map((state, number) => [state, number]));
}

function cluster(grammar: Grammar, nonterminal: SymbolId): string {
  const numbers = minimised(prefixTree(grammar, nonterminal));
  const nodeOf = (state: MachineState): string => `m${nonterminal}_${numbers.get(state)}`;
  const lines = [`label=${quoted(nameOf(grammar, nonterminal))}`];
  for (const [state, number] of numbers) {
    lines.push(`${nodeOf(state)} [label="${number}"${state.isFinal ? ', peripheries=2' : ''}]`);
    if (number === 0) lines.push(...entryArrow(nodeOf(state)));
    for (const [symbol, next] of state.next) {
      lines.push(symbolEdge(grammar, nodeOf(state), nodeOf(next), symbol));
    }
  }
  return `subgraph cluster_${nonterminal} {\n${lines.map((line) => `    ${line};\n`).join('')}  }`;
}
