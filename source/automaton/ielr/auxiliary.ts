import type { ItemId, StateId } from '../../grammar/ids.js';
import { dotOf } from '../../grammar/names.js';
import { emptySet, type BitSet } from '../../support/bit-set.js';
import { sortedIndexOf } from '../../support/search.js';
import type { Automaton } from '../automaton.js';
import { flowOf, gotoOfItem, type Flow } from '../flow.js';
import { lookaheadOf } from '../items.js';
import { statesBefore } from '../paths.js';

/** Where an item gets its lookahead, in any isocore of its state. */
export interface Origin {
  /** `always_follows`: the tokens that it has whatever the predecessors are. */
  readonly always: BitSet;
  /** `follow_kernel_items`: the positions of the kernel items whose lookaheads it has too. */
  readonly kernelItems: readonly number[];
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

  itemLookahead(state: StateId, position: number): ItemLookahead {
    return (this.itemLookaheads[state][position] ??= this.findLookahead(state, position));
  }

  private findLookahead(state: StateId, position: number): ItemLookahead {
    const { grammar, states } = this.lalr;
    const item = states[state].core.kernel[position];
    const possible = lookaheadOf(this.lalr, state, item) ?? this.noTokens;
    const certain = possible.slice();
    const dot = dotOf(grammar, item);
    for (const start of statesBefore(this.lalr, state, dot)) {
      keepCommon(certain, this.originOf(start, item - dot).always);
    }
    return { possible, certain };
  }
}

/** Takes from `set` all that `other` lacks. */
export function keepCommon(set: BitSet, other: BitSet): void {
  for (let word = 0; word < set.length; word++) set[word] &= other[word];
}
