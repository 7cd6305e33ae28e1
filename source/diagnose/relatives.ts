/** The states that have the same items, and differ only in their lookaheads. */
import type { Automaton } from '../automaton/automaton.js';
import { lookaheadOf } from '../automaton/items.js';
import type { ItemId, StateId } from '../grammar/ids.js';
import { emptySet, type BitSet } from '../support/bit-set.js';
import type { Job } from '../support/job.js';
import type { Limits } from '../support/limits.js';
import { groupBy } from '../support/lists.js';
import { memoised } from '../support/memo.js';
import { surveyOf } from '../table/survey.js';
import type { Table } from '../table/table.js';
import { smallCanonicalTable } from './canonical.js';

const MOST_CANONICAL_STATES = 8000;
/** With more LALR states than this, the canonical automaton is not worth an attempt. */
const MOST_MERGED_STATES = 3000;

const statesByCore = memoised(({ states }: Automaton): ReadonlyMap<number, StateId[]> =>
  groupBy(states.keys(), (state) => states[state].core.id),
);

/** The other states with this one's core, ascending. Only LR(1) and IELR have any. */
export function sameCoreStates(automaton: Automaton, state: StateId): StateId[] {
  const group = statesByCore(automaton).get(automaton.states[state].core.id) ?? [];
  return group.filter((other) => other !== state && other < automaton.keptCount);
}

export interface CanonicalState {
  /** Its number under `--method lr1`. */
  readonly state: StateId;
  readonly kernel: readonly { readonly item: ItemId; readonly lookahead: BitSet }[];
}

/** By LALR state: the canonical states that were merged into it. */
export type MergedStates = (state: StateId) => CanonicalState[];

/** Nothing for another method than LALR, or when the canonical automaton is not small. */
export function* mergedStates(table: Table, limits: Limits): Job<MergedStates | undefined> {
  const { grammar, resolution } = table;
  const { method, states } = table.automaton;
  if (method !== 'lalr' || states.length > MOST_MERGED_STATES) return undefined;
  const lr1 = yield* smallCanonicalTable(grammar, resolution.levels, limits, MOST_CANONICAL_STATES);
  if (!lr1) return undefined;
  const { stateCount } = surveyOf(lr1);
  const describe = (state: StateId): CanonicalState => ({
    state,
    kernel: Array.from(lr1.automaton.states[state].kernel, (item) => ({
      item,
      lookahead: lookaheadOf(lr1.automaton, state, item) ?? emptySet(grammar.terminalCount),
    })),
  });
  // Every method starts from the same LR(0) automaton, so the ids of cores agree.
  return (state) =>
    (statesByCore(lr1.automaton).get(states[state].core.id) ?? [])
      .filter((each) => each < stateCount)
      .map(describe);
}
