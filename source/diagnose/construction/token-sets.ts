import { SetPool } from '../../automaton/set-pool.js';
import type { Grammar } from '../../grammar/grammar.js';
import type { ItemId } from '../../grammar/ids.js';
import { addFirstOfRest } from '../../grammar/sets.js';
import { emptySet } from '../../support/bit-set.js';

/** The id of a set in a pool. The empty set is 0. */
export type SetId = number;

/** What comes after the symbol at an item's dot. */
export interface Rest {
  readonly first: SetId;
  readonly isNullable: boolean;
}

/** Every set of tokens that one construction meets. A past value is kept as an integer. */
export class TokenSets extends SetPool {
  private readonly rests = new Map<ItemId, Rest>();

  constructor(readonly grammar: Grammar) {
    super(grammar.terminalCount);
  }

  restOf(item: ItemId): Rest {
    let rest = this.rests.get(item);
    if (!rest) {
      const first = emptySet(this.grammar.terminalCount);
      const isNullable = addFirstOfRest(this.grammar, item + 1, first);
      this.rests.set(item, (rest = { first: this.intern(first), isNullable }));
    }
    return rest;
  }
}
