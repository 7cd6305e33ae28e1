import { NONE, type StateId, type SymbolId } from '../grammar/ids.js';
import { memoised } from '../support/memo.js';
import type { Automaton } from './automaton.js';

/** All transitions backwards: those into state `s` come from `sources[starts[s]…starts[s + 1]]`. */
const reversed = memoised(({ states }: Automaton) => {
  const starts = new Int32Array(states.length + 1);
  for (const { targets } of states) {
    for (let at = 0; at < targets.length; at++) starts[targets[at] + 1]++;
  }
  for (let state = 0; state < states.length; state++) starts[state + 1] += starts[state];
  const sources = new Int32Array(starts[states.length]);
  const filled = starts.slice();
  states.forEach(({ targets }, source) => {
    for (let at = 0; at < targets.length; at++) sources[filled[targets[at]]++] = source;
  });
  return { starts, sources };
});

/** The states with a transition to this one, ascending. All are on the same symbol. */
export function predecessors(automaton: Automaton, state: StateId): Int32Array {
  const { starts, sources } = reversed(automaton);
  return sources.subarray(starts[state], starts[state + 1]);
}

/** The states from which this one is reached in exactly `distance` transitions. */
export function statesBefore(automaton: Automaton, state: StateId, distance: number): StateId[] {
  let states = [state];
  for (let step = 0; step < distance; step++) {
    const before = new Set<StateId>();
    for (const each of states)
      for (const source of predecessors(automaton, each)) before.add(source);
    states = [...before];
  }
  return states;
}

/** By state: the one before it on a shortest path from the start. */
const shortestPathTree = memoised(({ states }: Automaton) => {
  const parents = new Int32Array(states.length).fill(NONE);
  const queue = [0];
  for (const state of queue) {
    const { targets } = states[state];
    for (let at = 0; at < targets.length; at++) {
      if (parents[targets[at]] !== NONE) continue;
      parents[targets[at]] = state;
      queue.push(targets[at]);
    }
  }
  return parents;
});

/** A shortest viable prefix that leads to a state. */
export function shortestPrefix(automaton: Automaton, state: StateId): SymbolId[] {
  const parents = shortestPathTree(automaton);
  const symbols: SymbolId[] = [];
  for (let at = state; at !== 0; at = parents[at]) symbols.push(automaton.states[at].core.symbol);
  return symbols.reverse();
}
