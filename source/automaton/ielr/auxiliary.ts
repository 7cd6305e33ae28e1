import type { ItemId, StateId } from '../../grammar/ids.js';
import { addAll, emptySet, type BitSet } from '../../support/bit-set.js';
import { sortedIndexOf } from '../../support/search.js';
import type { Automaton } from '../automaton.js';
import { flowOf, gotoOfItem, type Flow } from '../flow.js';
import { predecessors } from '../paths.js';
import { acceptLookahead } from '../slr.js';

/** Where an item gets its lookahead, in any isocore of its state. */
export interface Origin {
  /** `always_follows`: the tokens that it has whatever the predecessors are. */
  readonly always: BitSet;
  /** `follow_kernel_items`: the positions of the kernel items whose lookaheads it has too. */
  readonly kernelItems: readonly number[];
}

interface KernelItem {
  readonly state: StateId;
  readonly position: number;
}

interface ItemLookahead {
  /** `item_lookahead_sets`: the LALR lookahead of a kernel item. */
  readonly possible: BitSet;
  /** The tokens that always follow it, wherever its rule starts. */
  readonly certain: BitSet;
}

/** The paper's tables about the LALR automaton. Few entries are wanted, so they fill on demand. */
export class AuxiliaryTables {
  private readonly flows: (Flow | undefined)[];
  private readonly itemLookaheads: (ItemLookahead | undefined)[][];
  private readonly noTokens: BitSet;

  constructor(readonly lalr: Automaton) {
    this.flows = lalr.states.map(() => undefined);
    this.itemLookaheads = lalr.states.map(() => []);
    this.noTokens = emptySet(lalr.grammar.terminalCount);
  }

  originOf(state: StateId, item: ItemId): Origin {
    const { grammar, states } = this.lalr;
    const { core } = states[state];
    const position = sortedIndexOf(core.kernel, item);
    if (position >= 0) return { always: this.noTokens, kernelItems: [position] };
    const { generated, inherited } = (this.flows[state] ??= flowOf(grammar, core));
    const goto = gotoOfItem(grammar, core, item);
    return { always: generated[goto], kernelItems: inherited[goto] };
  }

  /** Of the kernel item at a position. It keeps its own stack, because a rule may be very long. */
  itemLookahead(state: StateId, position: number): ItemLookahead {
    const known = this.itemLookaheads[state][position];
    if (known) return known;
    const pending: KernelItem[] = [{ state, position }];
    for (;;) {
      const next = pending[pending.length - 1];
      const found = this.itemLookaheads[next.state][next.position] ?? this.gather(next, pending);
      if (!found) continue;
      this.itemLookaheads[next.state][next.position] = found;
      pending.pop();
      if (pending.length === 0) return found;
    }
  }

  /** Combines what the item has one symbol earlier, or adds to `pending` what is not yet known. */
  private gather(
    { state, position }: KernelItem,
    pending: KernelItem[],
  ): ItemLookahead | undefined {
    const { grammar, states } = this.lalr;
    const item = states[state].core.kernel[position];
    if (state === 0) return { possible: acceptLookahead(grammar), certain: this.noTokens };
    const possible = emptySet(grammar.terminalCount);
    const certain = emptySet(grammar.terminalCount).fill(~0);
    const waiting = pending.length;
    for (const before of predecessors(this.lalr, state)) {
      const { core, follows } = states[before];
      const at = sortedIndexOf(core.kernel, item - 1);
      const earlier =
        at >= 0
          ? this.itemLookaheads[before][at]
          : {
              possible: follows[gotoOfItem(grammar, core, item)],
              certain: this.originOf(before, item - 1).always,
            };
      if (!earlier) {
        pending.push({ state: before, position: at });
        continue;
      }
      addAll(possible, earlier.possible);
      keepCommon(certain, earlier.certain);
    }
    return pending.length === waiting ? { possible, certain } : undefined;
  }
}

/** Takes from `set` all that `other` lacks. */
export function keepCommon(set: BitSet, other: BitSet): void {
  for (let word = 0; word < set.length; word++) set[word] &= other[word];
}
