import type { ItemId, StateId, SymbolId } from '../../grammar/ids.js';
import type { BitSet } from '../../support/bit-set.js';
import type { Table } from '../../table/table.js';
import type { StateItem } from '../origin/lookahead.js';

/**
 * Why a set grows. `start`: it gets the end marker. `generated`: FIRST of what comes after a
 * nonterminal. `inherited`: the set of an item that the nonterminal can end. `carried`: the set of
 * the same item before a transition moved its dot.
 */
export type GrowthKind = 'start' | 'generated' | 'inherited' | 'carried';

export interface Transition {
  readonly symbol: SymbolId;
  readonly target: StateId;
  /** Whether this transition found its target first. */
  readonly isNew: boolean;
}

/** What one step does. */
export type ConstructionEvent =
  /** A state is taken up, with only its kernel. `from` found it; the start state has none. */
  | { readonly kind: 'kernel'; readonly from?: StateId }
  /** Closure adds an item. */
  | { readonly kind: 'closure'; readonly item: ItemId; readonly cause: StateItem }
  /** An item's lookahead grows, or the FOLLOW set of its left side. */
  | {
      readonly kind: 'lookahead' | 'follow';
      readonly item: ItemId;
      /** Absent at the start. Under `follow` its state is `NONE`. */
      readonly cause?: StateItem;
      readonly how: GrowthKind;
      readonly added: BitSet;
    }
  /** `sameCore` is an earlier state that has the items of a new target. */
  | ({ readonly kind: 'goto'; readonly sameCore?: StateId } & Transition)
  /** A row fills. `table` is made of the construction's own states and lookaheads. */
  | { readonly kind: 'row'; readonly table: Table };

export interface ItemSoFar {
  readonly item: ItemId;
  readonly isKernel: boolean;
  /** Absent while, or if, the method's items have none. */
  readonly lookahead?: BitSet;
  /** The step adds it, makes its lookahead grow, or moves its dot. */
  readonly isHighlighted: boolean;
  /** It calls for the step's item, or gives it the lookahead. */
  readonly isCause: boolean;
}

/** How things stand after a step. */
export interface Scene {
  /** The state being worked on, which is `NONE` while FOLLOW sets grow. */
  readonly state: StateId;
  /** In the order in which they were added. */
  readonly items: readonly ItemSoFar[];
  readonly transitions: readonly Transition[];
  /** While they grow, the FOLLOW sets of all nonterminals. Otherwise empty. */
  readonly follows: readonly { readonly symbol: SymbolId; readonly tokens: BitSet }[];
  /** How many states have been found. */
  readonly knownCount: number;
  /** The rows below this number are filled. */
  readonly filledCount: number;
}

export type ConstructionStep = ConstructionEvent & Scene & { readonly index: number };
