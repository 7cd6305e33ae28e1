/** Compares a table with Bison's report. Each function yields the differences in words. */
import type { Grammar } from '../../source/grammar/grammar.js';
import { NONE } from '../../source/grammar/ids.js';
import { nameOf, namesOf } from '../../source/grammar/names.js';
import { actionCode } from '../../source/table/action.js';
import { surveyOf } from '../../source/table/survey.js';
import type { Table } from '../../source/table/table.js';
import type { Report, ReportedRule } from './bison.js';

export function* tableDifferences(table: Table, report: Report): Generator<string> {
  const { stateCount, shiftReduce, reduceReduce } = surveyOf(table);
  const { conflicts } = report;
  const { expect } = table.grammar.directives;
  yield* grammarDifferences(table.grammar, report);
  yield* differ('states', stateCount, report.states.length);
  yield* differ('shift/reduce', shiftReduce, conflicts.shiftReduce ?? expect?.shiftReduce ?? 0);
  yield* differ('reduce/reduce', reduceReduce, conflicts.reduceReduce ?? expect?.reduceReduce ?? 0);
  for (let state = 0; state < Math.min(stateCount, report.states.length); state++) {
    yield* rowDifferences(table, state, report);
  }
}

function differ<Value>(what: string, ours: Value, theirs: Value): string[] {
  return ours === theirs ? [] : [`${what}: we have ${ours}, Bison has ${theirs}`];
}

function* grammarDifferences(grammar: Grammar, { symbols, rules }: Report): Generator<string> {
  yield* differ('symbols', grammar.symbols.filter(({ hidden }) => !hidden).length, symbols.size);
  for (const [id, name] of symbols) yield* differ(`symbol ${id}`, grammar.symbols[id]?.name, name);
  yield* differ('rules', grammar.rules.length, rules.length);
  const text = ({ lhs, rhs, isUseless }: ReportedRule): string =>
    `${lhs}: ${rhs.join(' ')}${isUseless ? ' (useless)' : ''}`;
  for (const [id, { lhs, rhs, useless }] of grammar.rules.slice(0, rules.length).entries()) {
    const ours = { lhs: nameOf(grammar, lhs), rhs: namesOf(grammar, rhs), isUseless: !!useless };
    yield* differ(`rule ${id}`, text(ours), text(rules[id]));
  }
}

function* rowDifferences(table: Table, state: number, report: Report): Generator<string> {
  const { grammar } = table;
  const { cells, fallback } = report.states[state];
  const { kernel, reductions } = table.automaton.states[state].core;
  // The report gives the final state the actions of its other items, but the parser just accepts.
  if (reductions[0] === 0 && kernel.length > 1) return;
  yield* differ(`default of state ${state}`, actionCode(table.row(state).fallback), fallback);
  for (const token of grammar.terminals) {
    const name = nameOf(grammar, token);
    const ours = actionCode(table.action(state, token));
    const theirs = cells.get(name) ?? fallback;
    if (ours !== theirs) yield* differ(`state ${state} on ${name}`, ours, theirs);
  }
  for (const nonterminal of grammar.nonterminals) {
    const name = nameOf(grammar, nonterminal);
    const target = table.goto(state, nonterminal);
    const ours = target === NONE ? undefined : `s${target}`;
    if (ours !== cells.get(name)) yield* differ(`state ${state} on ${name}`, ours, cells.get(name));
  }
}
