/** Traces each inadequacy back through the states whose lookaheads can decide it. */
import type { ItemId, StateId, SymbolId } from '../../grammar/ids.js';
import type { Ranks } from '../../grammar/precedence.js';
import { has } from '../../support/bit-set.js';
import type { Job } from '../../support/job.js';
import { contestedTokens } from '../contested.js';
import { completeItem } from '../flow.js';
import { predecessors } from '../paths.js';
import type { AuxiliaryTables } from './auxiliary.js';
import {
  inadequacyOf,
  isSplitStable,
  type Annotation,
  type Contribution,
  type Inadequacy,
} from './inadequacy.js';

const TRIES_PER_YIELD = 32;

/** `annotation_lists`, by LALR state. Split-stable annotations are left out. */
export function* annotate(tables: AuxiliaryTables, ranks: Ranks): Job<Annotation[][]> {
  const { grammar, states } = tables.lalr;
  const lists = states.map((): Annotation[] => []);
  let tries = 0;
  for (let manifest = 0; manifest < states.length; manifest++) {
    const progress = { task: 'tracing conflicts', done: manifest, total: states.length };
    for (const token of contestedTokens(states[manifest])) {
      const inadequacy = inadequacyOf(grammar, ranks, states[manifest], token);
      const seen = new Set<string>();
      const pending = [
        { state: manifest, annotation: annotateManifestation(tables, manifest, inadequacy) },
      ];
      for (let next = pending.pop(); next; next = pending.pop()) {
        const { state, annotation } = next;
        if (isSplitStable(annotation)) continue;
        const key = `${state} ${annotation.contributions.join(' ')}`;
        if (seen.has(key)) continue;
        seen.add(key);
        lists[state].push(annotation);
        for (const before of predecessors(tables.lalr, state)) {
          pending.push({
            state: before,
            annotation: annotatePredecessor(tables, before, state, annotation),
          });
          if (++tries % TRIES_PER_YIELD === 0) yield progress;
        }
      }
    }
  }
  return lists;
}

function annotateManifestation(
  tables: AuxiliaryTables,
  state: StateId,
  inadequacy: Inadequacy,
): Annotation {
  const contributions = inadequacy.reductions.map(({ rule }) =>
    contributionOf(tables, state, [completeItem(tables.lalr.grammar, rule)], inadequacy.token),
  );
  return { inadequacy, contributions };
}

function annotatePredecessor(
  tables: AuxiliaryTables,
  state: StateId,
  successor: StateId,
  { inadequacy, contributions: later }: Annotation,
): Annotation {
  const { kernel } = tables.lalr.states[successor].core;
  const contributions = later.map((positions) => {
    if (positions === 'always') return positions;
    const items = positions.map((position) => kernel[position] - 1);
    return contributionOf(tables, state, items, inadequacy.token);
  });
  return { inadequacy, contributions };
}

/** What it takes for one of these items of a state to have the token as a lookahead. */
function contributionOf(
  tables: AuxiliaryTables,
  state: StateId,
  items: readonly ItemId[],
  token: SymbolId,
): Contribution {
  const positions: number[] = [];
  for (const item of items) {
    const { always, kernelItems } = tables.originOf(state, item);
    if (has(always, token)) return 'always';
    for (const position of kernelItems) {
      if (positions.includes(position)) continue;
      if (has(tables.itemLookahead(state, position), token)) positions.push(position);
    }
  }
  return positions.sort((a, b) => a - b);
}
