import { NONE, type StateId } from '../grammar/ids.js';
import type { Matching } from '../grammar/matching.js';
import { targetOf, type Automaton } from './automaton.js';
import { shortestPrefix } from './paths.js';

const splitsStates = ({ method }: Automaton): boolean => method === 'ielr' || method === 'lr1';

/** The state that the same prefix leads to, with its copies if the new method has split it. */
export function counterparts(
  from: Automaton,
  state: StateId,
  to: Automaton,
  matching: Matching,
): StateId[] {
  let found = 0;
  for (const symbol of shortestPrefix(from, state)) {
    found = targetOf(to.states[found], matching.symbols[symbol]);
    if (found === NONE) return [];
  }
  if (splitsStates(from) && from.method === to.method) return [found];
  const { id } = to.states[found].core;
  return to.states.flatMap(({ core }, each) => (core.id === id ? [each] : []));
}
