import { targetOf, type Automaton, type Core, type State } from '../../automaton/automaton.js';
import { completeItem } from '../../automaton/flow.js';
import type { Grammar } from '../../grammar/grammar.js';
import { NONE, type ItemId, type StateId, type SymbolId } from '../../grammar/ids.js';
import { Arena } from '../../support/arena.js';
import { lowerBound, sortedIndexOf } from '../../support/search.js';
import { SequenceTable } from '../../support/sequence-table.js';
import { Lookaheads } from './lookaheads.js';
import { closeState, moveDots, type Closure } from './state-work.js';
import type { Transition } from './step.js';
import type { SetId, TokenSets } from './token-sets.js';

/** A state as it was found. This is all that it takes to do its work again. */
export interface Found {
  readonly state: StateId;
  /** The state whose goto found it, or `NONE`. */
  readonly from: StateId;
  readonly kernel: Int32Array;
  /** For LR(1), the set of each kernel item. */
  readonly sets: readonly SetId[];
  readonly coreId: number;
}

export interface StateWork extends Closure {
  /** For LR(1). */
  readonly lookaheads?: Lookaheads;
  /** How many of its growths gave the kernel its sets. */
  readonly kernelGrowths: number;
}

/**
 * The collection of item sets, grown a state at a time. Whether a kernel is new is decided here.
 * The finished automaton is asked only what a new state is called, and where IELR splits one.
 */
export class Collection {
  /** In the order of finding, which is also the order of work. */
  readonly found: Found[] = [];
  /** By number: the states whose work is done. */
  readonly states: State[];
  /** By number: the place in `found`. */
  readonly placeOf: Int32Array;
  private readonly grammar: Grammar;
  private readonly kernels = new SequenceTable();
  /** A key is a core, then whatever else tells states apart. Its id is a place in `found`. */
  private readonly keys = new SequenceTable();
  private readonly cores: Core[] = [];
  private readonly firstWithCore: StateId[] = [];
  private readonly arena = new Arena();

  constructor(
    private readonly numbering: Automaton,
    private readonly sets: TokenSets,
  ) {
    this.grammar = numbering.grammar;
    this.states = new Array<State>(numbering.states.length);
    this.placeOf = new Int32Array(numbering.states.length).fill(NONE);
    this.find(0, NONE, [0], []);
  }

  /** The closure of a state that has been found. It changes nothing, so it can be repeated. */
  close({ state, from, kernel, sets }: Found): StateWork {
    const lookaheads = this.numbering.method === 'lr1' ? new Lookaheads(this.sets) : undefined;
    if (from === NONE) lookaheads?.start(state);
    sets.forEach((set, at) => lookaheads?.carry(state, kernel[at], from, set));
    const kernelGrowths = lookaheads?.log.length ?? 0;
    return { ...closeState(this.grammar, state, kernel, lookaheads), lookaheads, kernelGrowths };
  }

  /** Closes a state and takes its gotos, and tells how many steps that is. */
  expand(found: Found): number {
    const { state, kernel, coreId } = found;
    const { items, steps, lookaheads } = this.close(found);
    const moves = moveDots(this.grammar, items);
    const core = (this.cores[coreId] ??= this.coreOf(found, items, moves));
    const targets = this.arena.take(moves.length);
    for (const [symbol, moved] of moves) {
      const sets = lookaheads ? moved.map((item) => lookaheads.idOf(state, item - 1)) : [];
      const number = targetOf(this.numbering.states[state], symbol);
      targets[sortedIndexOf(core.symbols, symbol)] = this.find(number, state, moved, sets);
    }
    this.states[state] = { core, kernel, targets, lookaheads: [], follows: [] };
    if (lookaheads) this.reduceOn(state, lookaheads, state);
    return steps.length + moves.length;
  }

  /** Lets a state's complete items reduce on the sets that they have in `holder`. */
  reduceOn(state: StateId, lookaheads: Lookaheads, holder: StateId): void {
    this.states[state].lookaheads = Array.from(this.states[state].core.reductions, (rule) =>
      lookaheads.tokensOf(holder, completeItem(this.grammar, rule)),
    );
  }

  /** Those of a state that has been expanded, in the order in which they were taken. */
  transitions(state: StateId, items: readonly ItemId[]): Transition[] {
    return moveDots(this.grammar, items).map(([symbol]) => {
      const target = targetOf(this.states[state], symbol);
      return { symbol, target, isNew: this.found[this.placeOf[target]].from === state };
    });
  }

  /** The first state found with this one's items, if that is another. */
  earlierWithCore(state: StateId): StateId | undefined {
    const first = this.firstWithCore[this.found[this.placeOf[state]].coreId];
    return first === state ? undefined : first;
  }

  /** The state with this kernel. If there is none yet, it is made and called `number`. */
  private find(number: StateId, from: StateId, items: ItemId[], sets: SetId[]): StateId {
    const order = items.map((_, at) => at).sort((a, b) => items[a] - items[b]);
    const coreId = this.kernels.intern(new Int32Array(order.map((at) => items[at])));
    const split = this.numbering.method === 'ielr' ? number : NONE;
    const orderedSets = sets.length > 0 ? order.map((at) => sets[at]) : [];
    const place = this.keys.intern(new Int32Array([coreId, split].concat(orderedSets)));
    if (place === this.found.length) {
      this.found.push({ state: number, from, kernel: this.stored(items), sets, coreId });
      this.placeOf[number] = place;
      this.firstWithCore[coreId] ??= number;
    }
    return this.found[place].state;
  }

  private coreOf(
    { coreId, kernel, from }: Found,
    items: readonly ItemId[],
    moves: readonly [SymbolId, ItemId[]][],
  ): Core {
    const { itemSymbol, itemRule, terminalCount } = this.grammar;
    const symbols = this.stored(moves.map(([symbol]) => symbol)).sort();
    const complete = items.filter((item) => itemSymbol[item] === NONE);
    return {
      id: coreId,
      symbol: from === NONE ? NONE : itemSymbol[kernel[0] - 1],
      kernel: this.kernels.get(coreId),
      symbols,
      shiftCount: lowerBound(symbols, terminalCount),
      reductions: this.stored(complete.map((item) => itemRule[item])).sort(),
    };
  }

  private stored(values: readonly number[]): Int32Array {
    const copy = this.arena.take(values.length);
    copy.set(values);
    return copy;
  }
}
