/** The usual remedies for a conflict. Each is tried, and offered only if the conflict is gone. */
import { targetOf } from '../../automaton/automaton.js';
import { shortestPrefix } from '../../automaton/paths.js';
import { assembleGrammar, type Grammar } from '../../grammar/grammar.js';
import { NONE, type RuleId } from '../../grammar/ids.js';
import type { Job } from '../../support/job.js';
import { isReduce, reducedRule, type Action } from '../../table/action.js';
import { buildTable } from '../../table/build.js';
import { isConflict, type Cell } from '../../table/cell.js';
import { surveyOf } from '../../table/survey.js';
import { Table } from '../../table/table.js';
import { findRemedies, type Remedy } from '../remedy.js';
import type { Explanation } from './explain.js';
import type { ExampleFinder } from './finder.js';
import { findLoss } from './loss.js';

export type Fix =
  /** Declarations under which an action wins, and no sentence was found to be lost by it. */
  | { readonly kind: 'precedence'; readonly action: Action; readonly remedy: Remedy }
  /** `rule` stands for a mid-rule action, which should move past `distance` more symbols. */
  | { readonly kind: 'mid-rule'; readonly rule: RuleId; readonly distance: number };

/** Each place tried for a mid-rule action takes a new table. */
const PLACES_TRIED = 3;

export function* findFixes(finder: ExampleFinder, { cell, verdict }: Explanation): Job<Fix[]> {
  if (!isConflict(cell) || verdict === 'false-conflict') return [];
  // Without an ambiguity, whichever action precedence chose would cost the other's sentences.
  return verdict === 'ambiguous'
    ? yield* byPrecedence(finder, cell)
    : yield* byMoving(finder, cell);
}

function* byPrecedence(finder: ExampleFinder, cell: Cell): Job<Fix[]> {
  const { table } = finder;
  const fixes: Fix[] = [];
  for (const action of cell.standing) {
    for (const remedy of yield* findRemedies(table, cell, action)) {
      const trial = new Table(table.automaton, { levels: remedy.levels, flips: [] });
      if (isConflict(trial.cell(cell.state, cell.token))) continue;
      if (!(yield* losesSentence(finder, trial, cell, action))) {
        fixes.push({ kind: 'precedence', action, remedy });
      }
      break;
    }
  }
  return fixes;
}

function* losesSentence(
  finder: ExampleFinder,
  trial: Table,
  cell: Cell,
  winner: Action,
): Job<boolean> {
  for (const loser of cell.candidates) {
    if (loser !== winner && (yield* findLoss(finder, trial, cell, loser))) return true;
  }
  return false;
}

function* byMoving({ table, limits }: ExampleFinder, cell: Cell): Job<Fix[]> {
  const { grammar, automaton, resolution } = table;
  const before = surveyOf(new Table(automaton, { ...resolution, flips: [] })).conflicts.length;
  const prefix = shortestPrefix(automaton, cell.state);
  for (const rule of cell.standing.filter(isReduce).map(reducedRule)) {
    const { lhs, midRuleOf } = grammar.rules[rule];
    if (midRuleOf === undefined) continue;
    const { rhs } = grammar.rules[midRuleOf];
    const room = rhs.length - 1 - rhs.indexOf(lhs);
    const distances = Array.from({ length: room }, (_, index) => index + 1);
    for (const distance of distances.filter((each) => each < PLACES_TRIED || each === room)) {
      const moved = withActionMoved(grammar, rule, midRuleOf, distance);
      const trial = yield* buildTable(moved, automaton.method, limits, resolution.levels);
      const { states } = trial.automaton;
      const state = prefix.reduce((at, s) => (at === NONE ? at : targetOf(states[at], s)), 0);
      if (state === NONE || isConflict(trial.cell(state, cell.token))) continue;
      if (surveyOf(trial).conflicts.length < before) return [{ kind: 'mid-rule', rule, distance }];
    }
  }
  return [];
}

/** At the end of its rule an action needs no symbol. */
function withActionMoved(
  grammar: Grammar,
  rule: RuleId,
  holder: RuleId,
  distance: number,
): Grammar {
  const { lhs } = grammar.rules[rule];
  const old = grammar.rules[holder];
  const place = old.rhs.indexOf(lhs) + distance;
  const others = old.rhs.filter((symbol) => symbol !== lhs);
  const rhs = place < others.length ? others.toSpliced(place, 0, lhs) : others;
  return assembleGrammar({ ...grammar, rules: grammar.rules.with(holder, { ...old, rhs }) });
}
