/**
 * LALR(1) lookaheads by DeRemer and Pennello's relations (1982). A goto (p, A) is a transition on a
 * nonterminal. It works on any automaton of LR(0) cores, so IELR uses it on its split states too.
 */
import type { Grammar } from '../grammar/grammar.js';
import { NONE, type StateId } from '../grammar/ids.js';
import { nullableOf } from '../grammar/sets.js';
import { add, addAll, emptySet, emptySets, type BitSet } from '../support/bit-set.js';
import { digraph, type Relation } from '../support/digraph.js';
import type { Job, Progress } from '../support/job.js';
import { sortedIndexOf } from '../support/search.js';
import type { State } from './automaton.js';
import { acceptLookahead } from './slr.js';

/** Numbers for the gotos and the reductions of all states, each counted state by state. */
interface Numbering {
  readonly firstGoto: Int32Array;
  readonly firstReduction: Int32Array;
}

export function* addLalrLookaheads(grammar: Grammar, states: readonly State[]): Job<void> {
  const numbering = {
    firstGoto: runningTotals(states, ({ core }) => core.symbols.length - core.shiftCount),
    firstReduction: runningTotals(states, ({ core }) => core.reductions.length),
  };
  const progress = (done: number): Progress => ({
    task: 'finding lookaheads',
    done,
    total: 2 * states.length,
  });

  // Read(p, A) = DR(p, A) ∪ ⋃ { Read(r, C) | (p, A) reads (r, C) }
  const successors = gotoTargets(states);
  const follows = directReads(grammar, states, successors);
  yield progress(0);
  digraph(follows, reads(grammar, states, successors, numbering));

  // Follow(p, A) = Read(p, A) ∪ ⋃ { Follow(p', B) | (p, A) includes (p', B) }
  const walker = new RuleWalker(grammar, states, numbering);
  for (let state = 0; state < states.length; state++) {
    if (state % 256 === 0) yield progress(state);
    walker.walkFrom(state);
  }
  digraph(follows, walker.includes);

  // LA(q, A → ω) = ⋃ { Follow(p, A) | (q, A → ω) lookback (p, A) }
  const lookaheads = emptySets(numbering.firstReduction[states.length], grammar.terminalCount);
  for (let goto = 0; goto < follows.length; goto++) {
    if (goto % 2048 === 0)
      yield progress(states.length + Math.floor((states.length * goto) / follows.length));
    walker.passBack(goto, follows[goto], lookaheads);
  }

  const { firstGoto, firstReduction } = numbering;
  states.forEach((state, id) => {
    if (state.core.reductions[0] === 0) lookaheads[firstReduction[id]] = acceptLookahead(grammar);
    state.lookaheads = lookaheads.slice(firstReduction[id], firstReduction[id + 1]);
    state.follows = follows.slice(firstGoto[id], firstGoto[id + 1]);
  });
}

function runningTotals<Each>(all: readonly Each[], count: (each: Each) => number): Int32Array {
  const totals = new Int32Array(all.length + 1);
  all.forEach((each, at) => (totals[at + 1] = totals[at] + count(each)));
  return totals;
}

/** Where each goto leads, in the order of their numbers. */
function gotoTargets(states: readonly State[]): StateId[] {
  const all: StateId[] = [];
  for (const { core, targets } of states) {
    for (let at = core.shiftCount; at < targets.length; at++) all.push(targets[at]);
  }
  return all;
}

/** DR(p, A): the tokens that the state after the goto shifts, or accepts on. */
function directReads(
  grammar: Grammar,
  states: readonly State[],
  successors: readonly StateId[],
): BitSet[] {
  const sets = emptySets(successors.length, grammar.terminalCount);
  const shiftsOf = new Array<BitSet | undefined>(states.length);
  successors.forEach((target, goto) => {
    sets[goto].set((shiftsOf[target] ??= shiftedTokens(grammar, states[target])));
  });
  return sets;
}

function shiftedTokens(grammar: Grammar, { core }: State): BitSet {
  const tokens = emptySet(grammar.terminalCount);
  for (let at = 0; at < core.shiftCount; at++) add(tokens, core.symbols[at]);
  if (core.reductions[0] === 0) addAll(tokens, acceptLookahead(grammar));
  return tokens;
}

/** (p, A) reads (r, C) when A leads from p to r, and C is nullable. */
function reads(
  grammar: Grammar,
  states: readonly State[],
  successors: readonly StateId[],
  { firstGoto }: Numbering,
): Relation {
  const nullable = nullableOf(grammar);
  const nullableGotos = states.map(({ core }, state) => {
    const gotos: number[] = [];
    for (let at = core.shiftCount; at < core.symbols.length; at++) {
      if (nullable[core.symbols[at]]) gotos.push(firstGoto[state] + at - core.shiftCount);
    }
    return gotos;
  });
  return successors.map((target) => nullableGotos[target]);
}

/** Follows each rule B → ω from each goto (p', B), which yields two relations at once. */
class RuleWalker {
  /** (p, A) includes (p', B) when B → β A γ, γ is nullable, and β leads from p' to p. */
  readonly includes: number[][];
  /** (q, B → ω) lookback (p', B) when ω leads from p' to q. */
  private readonly lookback: Int32Array;
  /** By goto: where its reductions start in `lookback`, which has one for each rule of B. */
  private readonly firstLookback: Int32Array;
  /** By item: whether only nullable symbols stand after the symbol at its dot. */
  private readonly endsRule: Uint8Array;
  /** By symbol: its transition out of the state being walked from, which every rule starts with. */
  private readonly firstEdge: Int32Array;

  constructor(
    private readonly grammar: Grammar,
    private readonly states: readonly State[],
    private readonly numbering: Numbering,
  ) {
    this.includes = Array.from({ length: numbering.firstGoto[states.length] }, () => []);
    const ruleCounts: number[] = [];
    for (const { core } of states) {
      for (let at = core.shiftCount; at < core.symbols.length; at++) {
        ruleCounts.push(grammar.rulesOf[core.symbols[at]].length);
      }
    }
    this.firstLookback = runningTotals(ruleCounts, (count) => count);
    this.lookback = new Int32Array(this.firstLookback[ruleCounts.length]);
    this.firstEdge = new Int32Array(grammar.symbols.length);
    this.endsRule = new Uint8Array(grammar.itemSymbol.length);
    const nullable = nullableOf(grammar);
    for (let item = grammar.itemSymbol.length - 2; item >= 0; item--) {
      const next = grammar.itemSymbol[item + 1];
      this.endsRule[item] = next === NONE || (nullable[next] && this.endsRule[item + 1]) ? 1 : 0;
    }
  }

  walkFrom(origin: StateId): void {
    const { symbols, shiftCount } = this.states[origin].core;
    if (shiftCount === symbols.length) return;
    for (let at = 0; at < symbols.length; at++) this.firstEdge[symbols[at]] = at;
    for (let at = shiftCount; at < symbols.length; at++) {
      const goto = this.numbering.firstGoto[origin] + at - shiftCount;
      const rules = this.grammar.rulesOf[symbols[at]];
      for (let index = 0; index < rules.length; index++) {
        this.lookback[this.firstLookback[goto] + index] = this.walkRule(origin, rules[index], goto);
      }
    }
  }

  /** Adds the Follow set of a goto to the lookahead of each reduction that looks back to it. */
  passBack(goto: number, follow: BitSet, lookaheads: readonly BitSet[]): void {
    const { lookback, firstLookback } = this;
    for (let at = firstLookback[goto]; at < firstLookback[goto + 1]; at++) {
      addAll(lookaheads[lookback[at]], follow);
    }
  }

  /** Gives the number of the reduction at which the rule ends. */
  private walkRule(origin: StateId, rule: number, goto: number): number {
    const { itemSymbol, firstItem } = this.grammar;
    const { firstGoto, firstReduction } = this.numbering;
    let state = origin;
    for (let item = firstItem[rule]; itemSymbol[item] !== NONE; item++) {
      const { core, targets } = this.states[state];
      const symbol = itemSymbol[item];
      const edge = state === origin ? this.firstEdge[symbol] : sortedIndexOf(core.symbols, symbol);
      if (edge >= core.shiftCount && this.endsRule[item]) {
        this.includes[firstGoto[state] + edge - core.shiftCount].push(goto);
      }
      state = targets[edge];
    }
    const first = firstReduction[state];
    if (firstReduction[state + 1] === first + 1) return first;
    return first + sortedIndexOf(this.states[state].core.reductions, rule);
  }
}
