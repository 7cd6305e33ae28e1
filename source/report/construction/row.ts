import type { Method } from '../../grammar/grammar.js';
import type { StateId } from '../../grammar/ids.js';
import { capitalised, counted, listed } from '../../support/words.js';
import { actionCode, isReduce, reduceBy } from '../../table/action.js';
import { isConflict } from '../../table/cell.js';
import type { Table } from '../../table/table.js';

function reductionColumns(method: Method): string {
  if (method === 'lr0') return 'on every token';
  return method === 'slr' ? 'on FOLLOW of the left side' : 'on the lookahead';
}

/** What a state's transitions and complete items put in its row. */
export function rowReason(table: Table, state: StateId): string {
  const { method, states } = table.automaton;
  const { symbols, shiftCount, reductions } = states[state].core;
  const gotoCount = symbols.length - shiftCount;
  const moves = [
    ...(shiftCount > 0 ? [counted(shiftCount, 'shift')] : []),
    ...(gotoCount > 0 ? [counted(gotoCount, 'goto')] : []),
  ];
  const codes = Array.from(reductions, reduceBy).filter(isReduce).map(actionCode);
  const complete = codes.length > 1 ? 'the complete items give' : 'the complete item gives';
  const { fallback } = table.row(state);
  const contested = table.contestedCells(state);
  const conflicts = contested.filter(isConflict).length;
  const settled = contested.length - conflicts;
  const clauses = [
    moves.length > 0 && `the transitions give ${listed(moves, 'and')}`,
    reductions[0] === 0 && 'rule 0 is complete, so the state accepts',
    codes.length > 0 && `${complete} ${listed(codes, 'and', 4)} ${reductionColumns(method)}`,
    isReduce(fallback) && `${actionCode(fallback)} is the default`,
    conflicts > 0 && `${counted(conflicts, 'cell has', 'cells have')} a conflict`,
    settled > 0 && `${counted(settled, 'contested cell is', 'contested cells are')} settled`,
  ];
  return `${capitalised(clauses.filter(Boolean).join('; '))}.`;
}
