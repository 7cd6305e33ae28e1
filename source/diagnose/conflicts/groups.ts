import { isReduce, kindOf } from '../../table/action.js';
import { isConflict, type Cell } from '../../table/cell.js';
import { allContestedCells, surveyOf } from '../../table/survey.js';
import type { Table } from '../../table/table.js';

/** Cells with one cause: the same reductions compete, with a shift or without, on any token. */
export interface ConflictGroup {
  /** By state, and then by token. */
  readonly cells: readonly Cell[];
  readonly isSettled: boolean;
}

/** The conflicts, then with `all` the settled cells, each in the order of their first cells. */
export function groupCells(table: Table, { all }: { all: boolean }): ConflictGroup[] {
  return groupByCause(all ? allContestedCells(table) : surveyOf(table).conflicts);
}

export function groupByCause(cells: Iterable<Cell>): ConflictGroup[] {
  const groups = new Map<string, { cells: Cell[]; isSettled: boolean }>();
  for (const cell of cells) {
    const isSettled = !isConflict(cell);
    const key = `${isSettled} ${cell.candidates.map((a) => (isReduce(a) ? a : kindOf(a))).join()}`;
    const group = groups.get(key);
    if (group) group.cells.push(cell);
    else groups.set(key, { cells: [cell], isSettled });
  }
  return [...groups.values()].sort((a, b) => Number(a.isSettled) - Number(b.isSettled));
}
