import type { Grammar } from '../grammar/grammar.js';
import { NONE, type StateId, type SymbolId } from '../grammar/ids.js';
import { Arena } from '../support/arena.js';
import type { Job } from '../support/job.js';
import { limitProblem, type Limits } from '../support/limits.js';
import { lowerBound } from '../support/search.js';
import { SequenceTable } from '../support/sequence-table.js';
import type { State } from './automaton.js';
import { closure } from './closure.js';

/** The LR(0) states, breadth first with successors in symbol order, without lookaheads. */
export function* buildLr0(grammar: Grammar, limits: Limits): Job<State[]> {
  const builder = new Lr0Builder(grammar);
  const states: State[] = [];
  while (states.length < builder.kernels.size) {
    if (builder.kernels.size > limits.states) throw limitProblem('the automaton', 'states', limits);
    states.push(builder.expand(states.length));
    if (states.length % 128 === 0) yield { task: 'building states', done: states.length };
  }
  return states;
}

class Lr0Builder {
  /** A kernel's id is its state's number. */
  readonly kernels = new SequenceTable();
  private readonly arena = new Arena();
  /** By symbol: a part of one buffer, in which the kernel of the transition on it gathers. */
  private readonly buckets: Int32Array[];
  private readonly bucketSizes: Int32Array;
  /** By item: the state whose whole kernel it is. Most transitions find their target here. */
  private readonly stateOfItem: Int32Array;

  constructor(private readonly grammar: Grammar) {
    const uses = new Int32Array(grammar.symbols.length);
    for (const symbol of grammar.itemSymbol) if (symbol !== NONE) uses[symbol]++;
    this.buckets = Array.from(uses, (count) => this.arena.take(count));
    this.bucketSizes = new Int32Array(grammar.symbols.length);
    this.stateOfItem = new Int32Array(grammar.itemSymbol.length).fill(NONE);
    this.kernels.intern(Int32Array.of(grammar.firstItem[0]));
  }

  expand(id: StateId): State {
    const kernel = this.kernels.get(id);
    const { symbols, reductions } = this.fillBuckets(closure(this.grammar, kernel));
    const targets = this.arena.take(symbols.length);
    for (let at = 0; at < symbols.length; at++) targets[at] = this.emptyBucket(symbols[at]);
    const symbol = id === 0 ? NONE : this.grammar.itemSymbol[kernel[0] - 1];
    const shiftCount = lowerBound(symbols, this.grammar.terminalCount);
    const core = { id, symbol, kernel, symbols, shiftCount, reductions };
    return { core, kernel, targets, lookaheads: [], follows: [] };
  }

  private fillBuckets(items: readonly number[]): { symbols: Int32Array; reductions: Int32Array } {
    const { itemSymbol, itemRule } = this.grammar;
    const { buckets, bucketSizes } = this;
    const symbols: number[] = [];
    const reductions: number[] = [];
    for (let at = 0; at < items.length; at++) {
      const symbol = itemSymbol[items[at]];
      if (symbol === NONE) {
        reductions.push(itemRule[items[at]]);
        continue;
      }
      if (bucketSizes[symbol] === 0) symbols.push(symbol);
      buckets[symbol][bucketSizes[symbol]++] = items[at] + 1;
    }
    return { symbols: this.sorted(symbols), reductions: this.sorted(reductions) };
  }

  private emptyBucket(symbol: SymbolId): StateId {
    const bucket = this.buckets[symbol];
    const size = this.bucketSizes[symbol];
    this.bucketSizes[symbol] = 0;
    if (size > 1) return this.kernels.intern(bucket.subarray(0, size).sort());
    const item = bucket[0];
    if (this.stateOfItem[item] === NONE) this.stateOfItem[item] = this.kernels.intern(bucket, 1);
    return this.stateOfItem[item];
  }

  private sorted(values: readonly number[]): Int32Array {
    const copy = this.arena.take(values.length);
    copy.set(values);
    return values.length > 1 ? copy.sort() : copy;
  }
}
