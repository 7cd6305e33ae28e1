/**
 * The lookaheads that are found after the states, by going round until nothing grows. Each yields
 * after a little work, and yields true before it begins a round.
 */
import { targetOf } from '../../automaton/automaton.js';
import { closure } from '../../automaton/closure.js';
import { completeItem } from '../../automaton/flow.js';
import type { Grammar } from '../../grammar/grammar.js';
import { NONE, type StateId } from '../../grammar/ids.js';
import { reachableRules } from '../../grammar/sets.js';
import type { Collection } from './collection.js';
import type { Lookaheads } from './lookaheads.js';

export function* growFollowSets(grammar: Grammar, sets: Lookaheads): Generator<boolean> {
  const rules = reachableRules(grammar);
  for (let before = NONE; before < sets.log.length;) {
    before = sets.log.length;
    yield true;
    sets.start(NONE);
    for (const rule of rules) {
      for (let item = grammar.firstItem[rule]; item < completeItem(grammar, rule); item++) {
        sets.generate(NONE, item);
        sets.inherit(NONE, item);
      }
      yield false;
    }
  }
}

/** First every lookahead that is generated spontaneously, then rounds of propagation. */
export function* growLookaheads(
  grammar: Grammar,
  collection: Collection,
  sets: Lookaheads,
): Generator<boolean> {
  yield true;
  sets.start(0);
  for (const { state, kernel } of collection.found) {
    for (const item of closure(grammar, kernel)) sets.generate(state, item);
    yield false;
  }
  const hasNews = new Uint8Array(collection.states.length).fill(1);
  while (hasNews.includes(1)) {
    yield true;
    for (const { state } of collection.found) {
      if (!hasNews[state]) continue;
      hasNews[state] = 0;
      for (const target of propagate(grammar, collection, sets, state)) hasNews[target] = 1;
      yield false;
    }
  }
}

/** Through a state's closure and then along its transitions. Tells which kernels gained. */
function propagate(
  grammar: Grammar,
  { states }: Collection,
  sets: Lookaheads,
  state: StateId,
): StateId[] {
  const items = closure(grammar, states[state].kernel);
  for (let before = NONE; before < sets.log.length;) {
    before = sets.log.length;
    for (const item of items) sets.inherit(state, item);
  }
  const gainers: StateId[] = [];
  for (const item of items) {
    if (grammar.itemSymbol[item] === NONE) continue;
    const target = targetOf(states[state], grammar.itemSymbol[item]);
    if (sets.carry(target, item + 1, state)) gainers.push(target);
  }
  return gainers;
}
