/** Precedence declarations that make an action win a cell, each checked by applying it. */
import { contestedTokens } from '../automaton/contested.js';
import type { Associativity } from '../grammar/grammar.js';
import type { RuleId, SymbolId } from '../grammar/ids.js';
import {
  insertLevel,
  rankOfToken,
  withAssociativity,
  withoutRules,
  withoutToken,
  type Levels,
} from '../grammar/level-edits.js';
import { levelsText } from '../grammar/precedence.js';
import type { Job } from '../support/job.js';
import { ERROR, isReduce, isShift, reducedRule, type Action } from '../table/action.js';
import { isConflict, type Cell } from '../table/cell.js';
import { surveyTable } from '../table/survey.js';
import { Table } from '../table/table.js';

export interface Remedy {
  readonly levels: Levels;
  /** The other cells whose winner it changes, as they would then be. */
  readonly changed: readonly Cell[];
  /** How many other conflicts it settles without changing their winner. */
  readonly settled: number;
}

/** The remedies that work, the least disturbing first. None, if no precedence can choose `wanted`. */
export function* findRemedies(table: Table, cell: Cell, wanted: Action): Job<Remedy[]> {
  const { automaton, grammar, resolution } = table;
  const remedies: Remedy[] = [];
  const seen = new Set<string>();
  for (const levels of proposals(table, cell, wanted)) {
    const trial = new Table(automaton, { levels, flips: [] });
    const outcome = trial.cell(cell.state, cell.token);
    const text = levelsText(grammar, levels);
    if (outcome.chosen !== wanted || outcome.by !== 'precedence' || seen.has(text)) continue;
    seen.add(text);
    if (text === levelsText(grammar, resolution.levels)) continue;
    remedies.push(yield* sideEffects(table, trial, cell));
  }
  remedies.sort((x, y) => x.changed.length - y.changed.length);
  // A `%prec` is the last resort, worth offering only where it disturbs less than levels alone.
  const needsPrec = ({ levels }: Remedy): boolean =>
    levels.some((level) => level.rules?.length && !resolution.levels.includes(level));
  const fewest = remedies.find((remedy) => !needsPrec(remedy))?.changed.length ?? Infinity;
  const offered = remedies.filter((remedy) => !needsPrec(remedy) || remedy.changed.length < fewest);
  // Reordering whole levels changes the most cells, and yet it is often what was meant.
  const texts = (levels: Levels): string =>
    levels
      .map((level) => levelsText(grammar, [level]))
      .sort()
      .join();
  const at = offered.findIndex(({ levels }) => texts(levels) === texts(resolution.levels));
  return at > 1 ? offered.toSpliced(at, 1).toSpliced(1, 0, offered[at]) : offered;
}

function* sideEffects(table: Table, trial: Table, target: Cell): Job<Remedy> {
  const { isLive } = yield* surveyTable(table);
  const changed: Cell[] = [];
  let settled = 0;
  for (let state = 0; state < isLive.length; state++) {
    if (state % 512 === 511)
      yield { task: 'trying declarations', done: state, total: isLive.length };
    for (const token of isLive[state] ? contestedTokens(table.automaton.states[state]) : []) {
      if (state === target.state && token === target.token) continue;
      const [before, after] = [table.unflippedCell(state, token), trial.cell(state, token)];
      if (before.chosen !== after.chosen) changed.push(after);
      else if (isConflict(before) && !isConflict(after)) settled++;
    }
  }
  return { levels: trial.resolution.levels, changed, settled };
}

/** Lists of levels worth trying, the plainest first. */
function* proposals({ grammar, resolution }: Table, cell: Cell, wanted: Action): Generator<Levels> {
  const { token, candidates } = cell;
  const { levels } = resolution;
  if (!isShift(candidates[0]) || token === grammar.end) return;
  const rules = candidates.filter(isReduce).map(reducedRule);
  const rule = isReduce(wanted) ? reducedRule(wanted) : rules[0];
  const { precedenceToken } = grammar.rules[rule];
  const tie = wanted === ERROR ? 'nonassoc' : isShift(wanted) ? 'right' : 'left';
  if (precedenceToken === token) yield* sameToken(levels, token, tie);
  else if (precedenceToken !== undefined && precedenceToken !== grammar.end) {
    const [low, high] = isShift(wanted) ? [precedenceToken, token] : [token, precedenceToken];
    if (wanted !== ERROR)
      yield* [...ordered(levels, low, high), ...withLevelMoved(levels, low, high)];
  }
  yield withPrec(levels, token, rules, wanted);
}

function* sameToken(levels: Levels, token: SymbolId, tie: Associativity): Generator<Levels> {
  const rank = rankOfToken(levels, token);
  if (rank < 0) yield insertLevel(levels, levels.length, token, tie);
  else yield withAssociativity(levels, rank, tie);
}

/** Ways to put one token below another, by moving either. */
function* ordered(levels: Levels, low: SymbolId, high: SymbolId): Generator<Levels> {
  for (const fresh of ['precedence', 'left'] as const) {
    const move = (token: SymbolId, anchor: SymbolId, offset: number): Levels => {
      const old = rankOfToken(levels, token);
      const rest = declared(withoutToken(levels, token), anchor, fresh);
      const associativity = old < 0 ? fresh : levels[old].associativity;
      return insertLevel(rest, rankOfToken(rest, anchor) + offset, token, associativity);
    };
    // A token that has its place keeps it, if the other has none.
    const [hasLow, hasHigh] = [low, high].map((token) => rankOfToken(levels, token) >= 0);
    if (hasLow || !hasHigh) yield move(high, low, 1);
    if (hasHigh) yield move(low, high, 0);
  }
}

/** Two whole lines in the wrong order. The one that moves loses its place in the file. */
function withLevelMoved(levels: Levels, low: SymbolId, high: SymbolId): Levels[] {
  const [to, from] = [rankOfToken(levels, low), rankOfToken(levels, high)];
  if (from < 0 || from >= to) return [];
  return [levels.toSpliced(from, 1).toSpliced(to, 0, { ...levels[from], span: undefined })];
}

function declared(levels: Levels, token: SymbolId, associativity: Associativity): Levels {
  if (rankOfToken(levels, token) >= 0) return levels;
  return insertLevel(levels, levels.length, token, associativity);
}

/** Gives the cell's rules a `%prec` each: the losers just below the token, a winner just above. */
function withPrec(levels: Levels, token: SymbolId, rules: RuleId[], wanted: Action): Levels {
  const isError = wanted === ERROR;
  const rest = declared(withoutRules(levels, rules), token, isError ? 'nonassoc' : 'precedence');
  const rank = rankOfToken(rest, token);
  if (isError) return rest.with(rank, { ...rest[rank], associativity: 'nonassoc', rules });
  const winners = rules.filter((rule) => isReduce(wanted) && rule === reducedRule(wanted));
  const losers = rules.filter((rule) => winners.length === 0 || rule < winners[0]);
  const level = (members: RuleId[]): Levels =>
    members.length ? [{ associativity: 'precedence', tokens: [], rules: members }] : [];
  return rest.toSpliced(rank, 1, ...level(losers), rest[rank], ...level(winners));
}
