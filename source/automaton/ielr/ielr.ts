/**
 * IELR(1), after Denny and Malloy (2010): LALR(1), with a state split only where merging would
 * change the winner of a cell. Their last phase, resolving conflicts, is the table's job here.
 */
import type { Grammar, PrecedenceLevel } from '../../grammar/grammar.js';
import { ranksOf } from '../../grammar/precedence.js';
import type { Job } from '../../support/job.js';
import type { Limits } from '../../support/limits.js';
import { renumber, type State } from '../automaton.js';
import { addLalrLookaheads } from '../lalr.js';
import { annotate } from './annotations.js';
import { AuxiliaryTables } from './auxiliary.js';
import { splitStates } from './split.js';

export function* buildIelr(
  grammar: Grammar,
  lr0: State[],
  levels: readonly PrecedenceLevel[],
  limits: Limits,
): Job<State[]> {
  // Phase 0: LALR(1).
  yield* addLalrLookaheads(grammar, lr0);
  // Phase 1: auxiliary tables.
  const tables = new AuxiliaryTables({
    grammar,
    method: 'lalr',
    states: lr0,
    keptCount: lr0.length,
  });
  // Phase 2: annotations.
  const annotations = yield* annotate(tables, ranksOf(grammar, levels));
  // Phase 3: split states.
  const states = yield* splitStates(tables, annotations, limits);
  if (states.length === lr0.length) return lr0;
  // Phase 4: reduction lookaheads.
  yield* addLalrLookaheads(grammar, states);
  return yield* withoutOrphans(states);
}

/** A state can lose all its predecessors to isocores that were split off later. */
function* withoutOrphans(states: State[]): Job<State[]> {
  const isReached = new Uint8Array(states.length);
  const reached = [0];
  for (const state of reached) {
    const { targets } = states[state];
    for (let at = 0; at < targets.length; at++) {
      if (!isReached[targets[at]]) reached.push(targets[at]);
      isReached[targets[at]] = 1;
    }
  }
  if (reached.length === states.length) return states;
  return yield* renumber(
    states,
    reached.sort((a, b) => a - b),
  );
}
