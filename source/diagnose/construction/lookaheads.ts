import { acceptLookahead } from '../../automaton/slr.js';
import { isTerminal, type Grammar } from '../../grammar/grammar.js';
import { NONE, type ItemId, type StateId } from '../../grammar/ids.js';
import { dotOf } from '../../grammar/names.js';
import type { BitSet } from '../../support/bit-set.js';
import type { ConstructionEvent, GrowthKind } from './step.js';
import type { SetId, TokenSets } from './token-sets.js';

/** One set has grown. For the set of a nonterminal, `item` starts its first rule. */
export interface Growth {
  readonly how: GrowthKind;
  readonly state: StateId;
  readonly item: ItemId;
  readonly fromState: StateId;
  readonly fromItem: ItemId;
  readonly set: SetId;
  /** The growth of the same set before this one, or `NONE`. */
  readonly previous: number;
}

/**
 * Lookahead sets that only grow, with a log from which any earlier moment can be read.
 * The closure items of a nonterminal in a state share one set. In the state `NONE` all items of a
 * nonterminal do, which makes that set its FOLLOW set.
 */
export class Lookaheads {
  readonly log: Growth[] = [];
  /** By slot: its last growth. */
  private readonly latest = new Map<number, number>();
  private readonly grammar: Grammar;

  constructor(private readonly sets: TokenSets) {
    this.grammar = sets.grammar;
  }

  /** An item's set after the first `count` growths. */
  idOf(state: StateId, item: ItemId, count = this.log.length): SetId {
    let at = this.latest.get(this.slotOf(state, item)) ?? NONE;
    while (at >= count) at = this.log[at].previous;
    return at === NONE ? 0 : this.log[at].set;
  }

  tokensOf(state: StateId, item: ItemId, count?: number): BitSet {
    return this.sets.sets[this.idOf(state, item, count)];
  }

  /** Gives the first item of all its lookahead. Each of these tells whether a set grew. */
  start(state: StateId): boolean {
    return this.grow(
      'start',
      state,
      0,
      NONE,
      NONE,
      this.sets.intern(acceptLookahead(this.grammar)),
    );
  }

  /** For `A → α • B β`, gives FIRST(β) to the items of B. */
  generate(state: StateId, caller: ItemId): boolean {
    const item = this.calledItem(caller);
    if (item === NONE) return false;
    return this.grow('generated', state, item, state, caller, this.sets.restOf(caller).first);
  }

  /** For `A → α • B β` with a nullable β, gives its own set to the items of B. */
  inherit(state: StateId, caller: ItemId): boolean {
    const item = this.calledItem(caller);
    if (item === NONE || !this.sets.restOf(caller).isNullable) return false;
    return this.grow('inherited', state, item, state, caller, this.idOf(state, caller));
  }

  /** Gives a kernel item the set that it had in the state before. */
  carry(state: StateId, item: ItemId, from: StateId, set = this.idOf(from, item - 1)): boolean {
    return this.grow('carried', state, item, from, item - 1, set);
  }

  eventAt(index: number): ConstructionEvent {
    const { how, state, item, fromState, fromItem, set, previous } = this.log[index];
    const before = this.sets.sets[previous === NONE ? 0 : this.log[previous].set];
    return {
      kind: state === NONE ? 'follow' : 'lookahead',
      item,
      cause: how === 'start' ? undefined : { state: fromState, item: fromItem },
      how,
      added: this.sets.sets[set].map((word, at) => word & ~before[at]),
    };
  }

  private calledItem(caller: ItemId): ItemId {
    const { grammar } = this;
    const symbol = grammar.itemSymbol[caller];
    if (symbol === NONE || isTerminal(grammar, symbol)) return NONE;
    const rules = grammar.rulesOf[symbol];
    return rules.length > 0 ? grammar.firstItem[rules[0]] : NONE;
  }

  private slotOf(state: StateId, item: ItemId): number {
    const { grammar } = this;
    const itemCount = grammar.itemSymbol.length;
    const isShared = state === NONE || dotOf(grammar, item) === 0;
    const place = isShared ? itemCount + grammar.rules[grammar.itemRule[item]].lhs : item;
    return (state + 1) * (itemCount + grammar.symbols.length) + place;
  }

  private grow(
    how: GrowthKind,
    state: StateId,
    item: ItemId,
    fromState: StateId,
    fromItem: ItemId,
    tokens: SetId,
  ): boolean {
    const slot = this.slotOf(state, item);
    const previous = this.latest.get(slot) ?? NONE;
    const before = previous === NONE ? 0 : this.log[previous].set;
    const set = this.sets.union(before, tokens);
    if (set === before) return false;
    this.latest.set(slot, this.log.length);
    this.log.push({ how, state, item, fromState, fromItem, set, previous });
    return true;
  }
}
