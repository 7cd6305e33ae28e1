import type { Grammar } from '../grammar/grammar.js';
import { NONE, type StateId } from '../grammar/ids.js';
import { Arena } from '../support/arena.js';
import type { Job } from '../support/job.js';
import { limitProblem, type Limits } from '../support/limits.js';
import { lowerBound } from '../support/search.js';
import { SequenceTable } from '../support/sequence-table.js';
import type { State } from './automaton.js';
import { SortedClosures } from './sorted-closures.js';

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
  private readonly closures: SortedClosures;
  private readonly arena = new Arena();
  /** By item: the state whose whole kernel it is. Most transitions find their target here. */
  private readonly stateOfItem: Int32Array;
  /** Where the parts of one state gather. */
  private readonly symbols: Int32Array;
  private readonly targets: Int32Array;
  private readonly moved: Int32Array;

  constructor(private readonly grammar: Grammar) {
    this.closures = new SortedClosures(grammar);
    this.stateOfItem = new Int32Array(grammar.itemSymbol.length).fill(NONE);
    this.symbols = new Int32Array(grammar.symbols.length);
    this.targets = new Int32Array(grammar.symbols.length);
    this.moved = new Int32Array(grammar.itemSymbol.length);
    this.kernels.intern(Int32Array.of(grammar.firstItem[0]));
  }

  expand(id: StateId): State {
    const { itemSymbol, itemRule, terminalCount } = this.grammar;
    const kernel = this.kernels.get(id);
    const size = this.closures.close(kernel);
    const { items } = this.closures;
    let complete = 0;
    while (complete < size && itemSymbol[items[complete]] === NONE) complete++;
    const reductions = this.arena.take(complete);
    for (let at = 0; at < complete; at++) reductions[at] = itemRule[items[at]];
    const count = this.findTransitions(items, complete, size);
    const symbols = this.copy(this.symbols, count);
    const symbol = id === 0 ? NONE : itemSymbol[kernel[0] - 1];
    const shiftCount = lowerBound(symbols, terminalCount);
    const core = { id, symbol, kernel, symbols, shiftCount, reductions };
    return { core, kernel, targets: this.copy(this.targets, count), lookaheads: [], follows: [] };
  }

  /** Each run of items with the same symbol is a transition. Gives their number. */
  private findTransitions(items: Int32Array, from: number, to: number): number {
    const { itemSymbol } = this.grammar;
    const { symbols, targets, moved } = this;
    let count = 0;
    for (let at = from; at < to; count++) {
      const symbol = itemSymbol[items[at]];
      let size = 0;
      while (at < to && itemSymbol[items[at]] === symbol) moved[size++] = items[at++] + 1;
      symbols[count] = symbol;
      targets[count] = this.stateOf(moved, size);
    }
    return count;
  }

  private stateOf(kernel: Int32Array, size: number): StateId {
    if (size > 1) return this.kernels.intern(kernel, size);
    const item = kernel[0];
    if (this.stateOfItem[item] === NONE) this.stateOfItem[item] = this.kernels.intern(kernel, 1);
    return this.stateOfItem[item];
  }

  private copy(values: Int32Array, count: number): Int32Array {
    const copy = this.arena.take(count);
    copy.set(values.subarray(0, count));
    return copy;
  }
}
