import { counterparts } from '../automaton/counterparts.js';
import { NONE } from '../grammar/ids.js';
import { matchGrammars } from '../grammar/matching.js';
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
