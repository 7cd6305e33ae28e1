/** One conflict, or a group of them, in full. */
import { shortestPrefix } from '../../automaton/paths.js';
import type { Explanation, GroupExplanation } from '../../diagnose/conflicts/explain.js';
import type { Fix } from '../../diagnose/conflicts/fixes.js';
import type { Grammar } from '../../grammar/grammar.js';
import { symbolsText } from '../../grammar/names.js';
import { isConflict, type Cell } from '../../table/cell.js';
import type { Table } from '../../table/table.js';
import { lineSuffix } from '../cell.js';
import { reasonFor } from '../reason.js';
import { declarationEdits, sideEffectsText } from '../remedy.js';
import { chainTexts, faultTexts, itemTexts, stackText } from './cause.js';
import { actionLabel, exampleLines, removerTitle } from './examples.js';
import { indented, labelled, spaced, type Entry } from './layout.js';
import { cellsPhrase } from './summary.js';

const TOKENS_LISTED = 8;

/** Examples first. `withTrees` draws both trees of an ambiguity too, where they are small. */
export function explanationLines(
  table: Table,
  subject: Explanation | GroupExplanation,
  width: number,
  withTrees = true,
): string[] {
  const shown = 'cell' in subject ? [{ explanation: subject, fixes: [] }] : subject.shown;
  const blocks = shown.flatMap(({ explanation, fixes }) => {
    const others = 'cell' in subject ? [] : likeCells(table.grammar, subject, explanation);
    const entries: Entry[] = [...facts(table, explanation, fixes), ['likewise', others]];
    return [
      exampleLines(table.grammar, explanation, width, withTrees),
      indented(labelled(entries, width - 2)),
    ];
  });
  return spaced(blocks);
}

function facts(table: Table, explanation: Explanation, fixes: readonly Fix[]): Entry[] {
  const { grammar, automaton } = table;
  const { cell, removedBy } = explanation;
  const byMethod = `Use --method ${removedBy === 'lr1' ? 'ielr' : removedBy}.`;
  return [
    ['items', itemTexts(table, cell)],
    ['prefix', [stackText(grammar, shortestPrefix(automaton, cell.state))]],
    ['lookahead', chainTexts(grammar, explanation)],
    ['cause', faultTexts(table, explanation)],
    ['winner', [reasonFor(table, cell)]],
    [
      'fix',
      removedBy && isConflict(cell) ? [byMethod] : fixes.map((fix) => fixText(grammar, cell, fix)),
    ],
  ];
}

function fixText(grammar: Grammar, cell: Cell, fix: Fix): string {
  if (fix.kind === 'precedence') {
    const edits = declarationEdits(grammar, fix.remedy.levels).join('; ');
    return `To ${actionLabel(cell, fix.action)}, ${edits}. ${sideEffectsText(grammar, fix.remedy)}`;
  }
  const rule = grammar.rules[fix.rule];
  const { rhs } = grammar.rules[rule.midRuleOf ?? fix.rule];
  const from = rhs.indexOf(rule.lhs) + 1;
  const passed = symbolsText(grammar, rhs.slice(from, from + fix.distance));
  return `Move the mid-rule action${lineSuffix(grammar, rule)} past ${passed}.`;
}

/** The group's other cells with the same verdict, apart by the method that removes them. */
function likeCells(
  grammar: Grammar,
  { explanations }: GroupExplanation,
  shown: Explanation,
): string[] {
  const others = explanations.filter((each) => each !== shown && each.verdict === shown.verdict);
  return [...new Set(others.map(({ removedBy }) => removedBy))].map((method) => {
    const alike = others.filter(({ removedBy }) => removedBy === method);
    const cells = cellsPhrase(
      grammar,
      alike.map(({ cell }) => cell),
      TOKENS_LISTED,
    );
    return method === shown.removedBy ? cells : `${cells}, by ${removerTitle(alike[0])}`;
  });
}
