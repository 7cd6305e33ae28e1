import type { Grammar } from '../grammar/grammar.js';
import { NONE, type ItemId, type RuleId, type StateId } from '../grammar/ids.js';
import { nullableOf } from '../grammar/sets.js';
import { sortedIndexOf } from '../support/search.js';
import { SequenceTable } from '../support/sequence-table.js';
import type { State } from './automaton.js';

/**
 * Follows each rule B → ω from each goto (p', B), which yields two of LALR's relations at once.
 * Gotos and reductions are numbered through all states, state by state.
 */
export class RuleWalker {
  readonly firstGoto: Int32Array;
  readonly firstReduction: Int32Array;
  /** By goto: the state that it leads to. */
  readonly successors: Int32Array;
  /** (p, A) includes (p', B) when B → β A γ, γ is nullable, and β leads from p' to p. */
  readonly includes: number[][] = [];
  /** (q, B → ω) lookback (p', B) when ω leads from p' to q. These are lists of such reductions. */
  readonly lookbacks = new SequenceTable();
  /** By goto: its list in `lookbacks`. */
  readonly lookbackOf: Int32Array;
  /** By item: whether only nullable symbols stand after the symbol at its dot. */
  private readonly endsRule: Uint8Array;
  /** By symbol: its transition out of the state being walked from, which every rule starts with. */
  private readonly firstEdge: Int32Array;
  private readonly reductions: Int32Array;

  constructor(
    private readonly grammar: Grammar,
    private readonly states: readonly State[],
  ) {
    this.firstGoto = runningTotals(states, ({ core }) => core.symbols.length - core.shiftCount);
    this.firstReduction = runningTotals(states, ({ core }) => core.reductions.length);
    const gotoCount = this.firstGoto[states.length];
    this.successors = new Int32Array(gotoCount);
    this.lookbackOf = new Int32Array(gotoCount);
    for (let goto = 0; goto < gotoCount; goto++) this.includes.push([]);
    this.endsRule = itemsThatEndRules(grammar);
    this.firstEdge = new Int32Array(grammar.symbols.length);
    this.reductions = new Int32Array(grammar.rules.length);
  }

  walkFrom(origin: StateId): void {
    const { core, targets } = this.states[origin];
    const { symbols, shiftCount } = core;
    if (shiftCount === symbols.length) return;
    const { firstEdge, reductions } = this;
    const { itemSymbol, firstItem, rulesOf, terminalCount } = this.grammar;
    for (let at = 0; at < symbols.length; at++) firstEdge[symbols[at]] = at;
    for (let at = shiftCount; at < symbols.length; at++) {
      const goto = this.firstGoto[origin] + at - shiftCount;
      const rules = rulesOf[symbols[at]];
      for (let index = 0; index < rules.length; index++) {
        const item = firstItem[rules[index]];
        const symbol = itemSymbol[item];
        // In a grammar with many keywords, nearly every walk is over a single token.
        const isOneToken =
          symbol !== NONE && symbol < terminalCount && itemSymbol[item + 1] === NONE;
        const end = isOneToken ? targets[firstEdge[symbol]] : this.walk(origin, item, goto);
        reductions[index] = this.reductionAt(end, rules[index]);
      }
      this.successors[goto] = targets[at];
      this.lookbackOf[goto] = this.lookbacks.intern(reductions, rules.length);
    }
  }

  /** Gives the state in which the rule is complete. */
  private walk(origin: StateId, start: ItemId, goto: number): StateId {
    const { itemSymbol } = this.grammar;
    let state = origin;
    for (let item = start; itemSymbol[item] !== NONE; item++) {
      const { core, targets } = this.states[state];
      const symbol = itemSymbol[item];
      const edge = state === origin ? this.firstEdge[symbol] : sortedIndexOf(core.symbols, symbol);
      if (edge >= core.shiftCount && this.endsRule[item]) {
        this.includes[this.firstGoto[state] + edge - core.shiftCount].push(goto);
      }
      state = targets[edge];
    }
    return state;
  }

  private reductionAt(state: StateId, rule: RuleId): number {
    const first = this.firstReduction[state];
    if (this.firstReduction[state + 1] === first + 1) return first;
    return first + sortedIndexOf(this.states[state].core.reductions, rule);
  }
}

function runningTotals(states: readonly State[], count: (state: State) => number): Int32Array {
  const totals = new Int32Array(states.length + 1);
  states.forEach((state, id) => (totals[id + 1] = totals[id] + count(state)));
  return totals;
}

function itemsThatEndRules(grammar: Grammar): Uint8Array {
  const nullable = nullableOf(grammar);
  const endsRule = new Uint8Array(grammar.itemSymbol.length);
  for (let item = endsRule.length - 2; item >= 0; item--) {
    const next = grammar.itemSymbol[item + 1];
    endsRule[item] = next === NONE || (nullable[next] && endsRule[item + 1]) ? 1 : 0;
  }
  return endsRule;
}
