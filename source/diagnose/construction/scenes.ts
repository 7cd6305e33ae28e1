/** What a view needs for one step, made from the little that the construction keeps. */
import { hasItemLookaheads } from '../../automaton/items.js';
import type { Grammar } from '../../grammar/grammar.js';
import { NONE, type ItemId, type StateId } from '../../grammar/ids.js';
import { dotOf } from '../../grammar/names.js';
import { emptySet, type BitSet } from '../../support/bit-set.js';
import type { Table } from '../../table/table.js';
import type { Collection, Found, StateWork } from './collection.js';
import type { Lookaheads } from './lookaheads.js';
import type { ConstructionEvent, ItemSoFar, Scene, Transition } from './step.js';

type Shot = ConstructionEvent & Scene;

interface Replay extends StateWork {
  readonly found: Found;
  readonly transitions: readonly Transition[];
}

export class Scenes {
  /** The next step is nearly always in the same state as the last. */
  private lastReplay?: Replay;

  constructor(
    private readonly grammar: Grammar,
    private readonly collection: Collection,
    private readonly lookaheads: Lookaheads,
  ) {}

  /** A step of the work on a state: its kernel, then its closure, then its gotos. */
  ofState(state: StateId, offset: number, knownBefore: number): Shot {
    const replay = this.replay(state);
    const { found, steps, lookaheads, kernelGrowths } = replay;
    const done = Math.min(offset, steps.length);
    const { itemCount, growthCount } =
      done > 0 ? steps[done - 1] : { itemCount: found.kernel.length, growthCount: kernelGrowths };
    const transitions = replay.transitions.slice(0, offset - done);
    const event = this.stateEvent(replay, offset);
    const items = this.marked(replay, itemCount, event, (item) =>
      lookaheads?.tokensOf(state, item, growthCount),
    );
    const knownCount = knownBefore + transitions.filter(({ isNew }) => isNew).length;
    const scene = { state, items, transitions, follows: [], knownCount, filledCount: 0 };
    return { ...event, ...scene };
  }

  ofGrowth(index: number): Shot {
    const { grammar, lookaheads } = this;
    const event = lookaheads.eventAt(index);
    const { state } = lookaheads.log[index];
    const tokensOf = (item: ItemId): BitSet => lookaheads.tokensOf(state, item, index + 1);
    const counts = { knownCount: this.collection.found.length, filledCount: 0 };
    if (state !== NONE) {
      return { ...event, ...this.whole(state, event, tokensOf), ...counts };
    }
    const follows = [grammar.rules[0].lhs, ...grammar.nonterminals].map((symbol) => {
      const rule = grammar.rulesOf[symbol].at(0);
      const none = emptySet(grammar.terminalCount);
      return { symbol, tokens: rule === undefined ? none : tokensOf(grammar.firstItem[rule]) };
    });
    return { ...event, state, items: [], transitions: [], follows, ...counts };
  }

  ofRow(state: StateId, table: Table): Shot {
    const event = { kind: 'row', table } as const;
    const lookaheads = this.replay(state).lookaheads ?? this.lookaheads;
    const scene = this.whole(state, event, (item) =>
      hasItemLookaheads(table.automaton.method) ? lookaheads.tokensOf(state, item) : undefined,
    );
    const knownCount = this.collection.found.length;
    return { ...event, ...scene, knownCount, filledCount: state + 1 };
  }

  private replay(state: StateId): Replay {
    if (this.lastReplay?.found.state === state) return this.lastReplay;
    const { collection } = this;
    const found = collection.found[collection.placeOf[state]];
    const work = collection.close(found);
    const transitions = collection.transitions(state, work.items);
    return (this.lastReplay = { ...work, found, transitions });
  }

  private stateEvent(replay: Replay, offset: number): ConstructionEvent {
    const { found, items, steps, lookaheads, transitions } = replay;
    if (offset === 0) return { kind: 'kernel', from: found.from === NONE ? undefined : found.from };
    if (offset > steps.length) {
      const transition = transitions[offset - steps.length - 1];
      const sameCore = this.collection.earlierWithCore(transition.target);
      return { kind: 'goto', ...transition, sameCore: transition.isNew ? sameCore : undefined };
    }
    const { caller, itemCount, growthCount } = steps[offset - 1];
    if (caller === NONE && lookaheads) return lookaheads.eventAt(growthCount - 1);
    const cause = { state: found.state, item: caller };
    return { kind: 'closure', item: items[itemCount - 1], cause };
  }

  private whole(
    state: StateId,
    event: ConstructionEvent,
    lookaheadOf: (item: ItemId) => BitSet | undefined,
  ): Pick<Scene, 'state' | 'items' | 'transitions' | 'follows'> {
    const replay = this.replay(state);
    const items = this.marked(replay, replay.items.length, event, lookaheadOf);
    return { state, items, transitions: replay.transitions, follows: [] };
  }

  private marked(
    { found, items }: Replay,
    count: number,
    event: ConstructionEvent,
    lookaheadOf: (item: ItemId) => BitSet | undefined,
  ): ItemSoFar[] {
    const cause = 'cause' in event && event.cause?.state === found.state ? event.cause.item : NONE;
    return items.slice(0, count).map((item, at) => ({
      item,
      isKernel: at < found.kernel.length,
      lookahead: lookaheadOf(item),
      isHighlighted: concerns(this.grammar, event, item),
      isCause: item === cause,
    }));
  }
}

function concerns(grammar: Grammar, event: ConstructionEvent, item: ItemId): boolean {
  const closureOf = (each: ItemId): number =>
    dotOf(grammar, each) === 0 ? grammar.rules[grammar.itemRule[each]].lhs : NONE;
  switch (event.kind) {
    case 'kernel':
      return true;
    case 'closure':
      return item === event.item;
    case 'lookahead':
    case 'follow':
      return (
        item === event.item ||
        (closureOf(item) !== NONE && closureOf(item) === closureOf(event.item))
      );
    case 'goto':
      return grammar.itemSymbol[item] === event.symbol;
    case 'row':
      return grammar.itemSymbol[item] === NONE;
  }
}
