/** Conflicts in few words: titles, counts and lists of cells. */
import type { Explanation, Verdict } from '../../diagnose/conflicts/explain.js';
import { verdicts } from '../../diagnose/conflicts/explain.js';
import type { ConflictGroup } from '../../diagnose/conflicts/groups.js';
import type { Grammar } from '../../grammar/grammar.js';
import { namesOf, ruleText } from '../../grammar/names.js';
import { groupBy } from '../../support/lists.js';
import { counted, formatCount, listed } from '../../support/words.js';
import { isReduce, kindOf, reducedRule } from '../../table/action.js';
import type { Cell } from '../../table/cell.js';
import type { Table } from '../../table/table.js';

const RULES_NAMED = 3;
const TOKENS_NAMED = 3;
const STATES_NAMED = 4;

function tokensPhrase(grammar: Grammar, cells: readonly Cell[], most: number): string {
  return listed(namesOf(grammar, new Set(cells.map(({ token }) => token))), 'and', most);
}

/** `reduce E → E + E or shift, on + and *` */
export function groupTitle({ grammar }: Table, { cells }: ConflictGroup): string {
  const { candidates } = cells[0];
  const rules = candidates.filter(isReduce).map((action) => ruleText(grammar, reducedRule(action)));
  const rival = isReduce(candidates[0]) ? '' : ` or ${kindOf(candidates[0])}`;
  const tokens = tokensPhrase(grammar, cells, TOKENS_NAMED);
  return `reduce ${listed(rules, 'or', RULES_NAMED)}${rival}, on ${tokens}`;
}

/** `states 5 and 6 on + and *`. States that have the same tokens are named together. */
export function cellsPhrase(grammar: Grammar, cells: readonly Cell[], most: number): string {
  const byState = groupBy(cells, ({ state }) => state);
  const byTokens = groupBy(byState.values(), (row) => row.map(({ token }) => token).join());
  const parts = [...byTokens.values()];
  const phrases = parts.slice(0, STATES_NAMED).map((rows) => {
    const states = listed(
      rows.map(([{ state }]) => String(state)),
      'and',
      STATES_NAMED,
    );
    return `state${rows.length > 1 ? 's' : ''} ${states} on ${tokensPhrase(grammar, rows[0], most)}`;
  });
  const left = parts.slice(STATES_NAMED).flat().length;
  return [...phrases, ...(left ? [counted(left, 'more state')] : [])].join('; ');
}

/** `4 cells in conflict, with 2 causes.`, and the like for the settled cells if there are any. */
export function summaryText(groups: readonly ConflictGroup[]): string {
  const part = (isSettled: boolean, verb: string): string[] => {
    const own = groups.filter((group) => group.isSettled === isSettled);
    const cells = own.reduce((sum, group) => sum + group.cells.length, 0);
    const causes = cells > 1 ? `, with ${counted(own.length, 'cause')}` : '';
    return cells ? [`${counted(cells, 'cell is', 'cells are')} ${verb}${causes}.`] : [];
  };
  const conflicts = part(false, 'in conflict').at(0) ?? 'No cell is in conflict.';
  return [conflicts, ...part(true, 'settled')].join(' ');
}

function verdictCount(verdict: Verdict, count: number): string {
  return verdict === 'false-conflict'
    ? counted(count, 'false conflict')
    : `${formatCount(count)} ${verdict}`;
}

/** `3 ambiguous, 1 false conflict, 0 undecided` */
export function tallyText(explanations: readonly Explanation[]): string {
  return verdicts
    .map((verdict) =>
      verdictCount(verdict, explanations.filter((e) => e.verdict === verdict).length),
    )
    .join(', ');
}
