import { targetOf, type Automaton } from '../automaton/automaton.js';
import { shortestPrefix } from '../automaton/paths.js';
import { NONE, type StateId } from '../grammar/ids.js';
import { matchGrammars, type Matching } from '../grammar/matching.js';
import { ERROR, isReduce, reduceBy, reducedRule } from './action.js';
import { isContested } from './cell.js';
import type { Flip, Table } from './table.js';

/**
 * The same choices in a table of another method or grammar, where state numbers mean nothing.
 * A flip is dropped if its cell is no longer contested, or no longer has its action.
 */
export function carryFlips(from: Table, to: Table): Flip[] {
  const { flips } = from.resolution;
  if (from.automaton === to.automaton || flips.length === 0) return [...flips];
  const matching = matchGrammars(from.grammar, to.grammar);
  return flips.flatMap((flip) => {
    const token = matching.symbols[flip.token];
    if (token === NONE || token >= to.grammar.terminalCount) return [];
    return counterparts(from.automaton, flip.state, to.automaton, matching).flatMap((state) => {
      const cell = to.cell(state, token);
      const action = [...cell.candidates, ERROR].find((each) =>
        isReduce(flip.action)
          ? each === reduceBy(matching.rules[reducedRule(flip.action)])
          : !isReduce(each) && (each === ERROR) === (flip.action === ERROR),
      );
      return isContested(cell) && action !== undefined ? [{ ...flip, state, token, action }] : [];
    });
  });
}

const splitsStates = ({ method }: Automaton): boolean => method === 'ielr' || method === 'lr1';

/** The state that the same prefix leads to, with its copies if the new method has split it. */
function counterparts(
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
