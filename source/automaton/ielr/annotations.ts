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

/** `annotation_lists`, by LALR state. Split-stable annotations are left out. */
export function* annotate(tables: AuxiliaryTables, ranks: Ranks): Job<Annotation[][]> {
  const { grammar, states } = tables.lalr;
  const lists = states.map((): Annotation[] => []);
  let count = 0;
  for (let state = 0; state < states.length; state++) {
    const progress = { task: 'tracing conflicts', done: state, total: states.length };
    for (const token of contestedTokens(states[state])) {
      const inadequacy = inadequacyOf(grammar, ranks, states[state], token);
      for (const found of annotationsOf(tables, state, inadequacy)) {
        lists[found.state].push(found.annotation);
        if (++count % 16 === 0) yield progress;
      }
      yield progress;
    }
  }
  return lists;
}

/** From the state that has the inadequacy backwards, until its winner is settled on every path. */
function* annotationsOf(
  tables: AuxiliaryTables,
  manifest: StateId,
  inadequacy: Inadequacy,
): Generator<{ state: StateId; annotation: Annotation }> {
  const first = annotateManifestation(tables, manifest, inadequacy);
  if (isForegone(tables, manifest, first)) return;
  const seen = new Set<string>();
  const pending = [{ state: manifest, annotation: first }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { state, annotation } = next;
    if (isSplitStable(annotation)) continue;
    const key = `${state} ${annotation.contributions.join(' ')}`;
    if (seen.has(key)) continue;
    seen.add(key);
    yield next;
    for (const before of predecessors(tables.lalr, state)) {
      pending.push({
        state: before,
        annotation: annotatePredecessor(tables, before, state, annotation),
      });
    }
  }
}

/**
 * Whether each kernel item that matters is certain to have the token. Most contests between
 * operators are like this, and tracing them through hundreds of states would split none.
 */
function isForegone(tables: AuxiliaryTables, state: StateId, annotation: Annotation): boolean {
  const isCertain = (position: number): boolean =>
    has(tables.itemLookahead(state, position).certain, annotation.inadequacy.token);
  return annotation.contributions.every((items) => items === 'always' || items.every(isCertain));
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
      if (has(tables.itemLookahead(state, position).possible, token)) positions.push(position);
    }
  }
  return positions.sort((a, b) => a - b);
}
