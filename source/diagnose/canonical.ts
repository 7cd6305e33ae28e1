import type { Grammar, PrecedenceLevel } from '../grammar/grammar.js';
import type { Job } from '../support/job.js';
import type { Limits } from '../support/limits.js';
import { Problem } from '../support/problem.js';
import { buildTable } from '../table/build.js';
import type { Table } from '../table/table.js';

/** The canonical LR(1) table, unless it has more than `mostStates` or than the limit allows. */
export function* smallCanonicalTable(
  grammar: Grammar,
  levels: readonly PrecedenceLevel[],
  limits: Limits,
  mostStates: number,
): Job<Table | undefined> {
  const states = Math.min(mostStates, limits.states);
  try {
    return yield* buildTable(grammar, 'lr1', { ...limits, states }, levels);
  } catch (error) {
    // Passing the limit is the only problem that building can have.
    if (error instanceof Problem) return undefined;
    throw error;
  }
}
