/** Follows a lookahead back through the automaton to the item that generated it. */
import { type Automaton } from '../../automaton/automaton.js';
import { gotoOfItem } from '../../automaton/flow.js';
import { itemsBefore } from '../../automaton/items.js';
import { predecessors } from '../../automaton/paths.js';
import { type ItemId, type StateId, type SymbolId } from '../../grammar/ids.js';
import { dotOf } from '../../grammar/names.js';
import { has } from '../../support/bit-set.js';
import { generationAt, roleOf, type Generation } from './follow.js';

export interface StateItem {
  readonly state: StateId;
  readonly item: ItemId;
}

export interface LookaheadOrigin {
  /** In the first state of the path. Absent for the end marker that the first item starts with. */
  readonly generation?: Generation;
  /** The items that carry it, each to the next by closure or by a transition. */
  readonly path: readonly StateItem[];
}

interface Link extends StateItem {
  readonly next?: Link;
}

/** For a token in the lookahead of an item. The search is breadth first, so the path is short. */
export function lookaheadOrigin(
  automaton: Automaton,
  end: StateItem,
  token: SymbolId,
): LookaheadOrigin {
  const { grammar, states } = automaton;
  const seen = new Set<number>();
  const queue: Link[] = [end];
  const visit = (state: StateId, item: ItemId, next: Link): void => {
    const isClosure = dotOf(grammar, item) === 0 && item !== 0;
    const { core, follows } = states[state];
    if (isClosure && !has(follows[gotoOfItem(grammar, core, item)], token)) return;
    // The closure items of one nonterminal have the same callers, so one stands for all.
    const { lhs } = grammar.rules[grammar.itemRule[item]];
    const standIn = isClosure ? grammar.firstItem[grammar.rulesOf[lhs][0]] : item;
    const key = state * grammar.itemSymbol.length + standIn;
    if (!seen.has(key)) queue.push({ state, item, next });
    seen.add(key);
  };
  for (const link of queue) {
    const { state, item } = link;
    if (item === 0 && token === grammar.end) return { path: pathFrom(link) };
    if (dotOf(grammar, item) > 0) {
      for (const source of predecessors(automaton, state)) visit(source, item - 1, link);
      continue;
    }
    for (const caller of itemsBefore(automaton, state, grammar.rules[grammar.itemRule[item]].lhs)) {
      const role = roleOf(grammar, caller, token);
      if (role === 'generates') {
        return { generation: generationAt(grammar, caller, token), path: pathFrom(link) };
      }
      if (role === 'propagates') visit(state, caller, link);
    }
  }
  throw new Error(`no item generates the lookahead of state ${end.state}`);
}

function pathFrom(first: Link): StateItem[] {
  const path: StateItem[] = [];
  for (let link: Link | undefined = first; link; link = link.next) {
    path.push({ state: link.state, item: link.item });
  }
  return path;
}
