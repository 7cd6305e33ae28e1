import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { ruleText } from '../../source/grammar/names.js';
import { reductionsOf } from '../../source/parse/trace.js';
import { surveyOf } from '../../source/table/survey.js';
import reports from '../cases/reports/expected.json' with { type: 'json' };
import lectures from '../cases/textbook.json' with { type: 'json' };
import { actionsOf, grammarFrom, tableOf, traceOf } from '../support/engine.js';

describe.each(lectures)('the lecture grammar $name', (lecture) => {
  test.each(['lr0', 'slr', 'lalr', 'lr1'] as const)('%s', (method) => {
    const table = tableOf(grammarFrom(lecture.grammar), method);
    const { stateCount, conflicts } = surveyOf(table);
    expect({
      states: stateCount,
      conflictCells: conflicts.length,
      actions: actionsOf(traceOf(table, lecture.tokens.join(' '))),
    }).toEqual(lecture[method]);
  });
});

describe.each(reports)('the report $file', (report) => {
  test.each(['lalr', 'lr1'] as const)('%s', (method) => {
    const path = new URL(`../cases/reports/${report.file}`, import.meta.url);
    const grammar = grammarFrom(readFileSync(path, 'utf8'));
    const table = tableOf(grammar, method);
    const { shiftReduce, reduceReduce } = surveyOf(table);
    const trace = traceOf(table, report.input);
    const rules = Array.from(reductionsOf(trace), (r) => ruleText(grammar, r).replace('→', '->'));
    const fault = trace.faults.at(0);
    expect({
      shiftReduce,
      reduceReduce,
      result: trace.result,
      reductions: trace.result === 'loop' ? undefined : rules,
      errorAt: fault && trace.history.position(fault.step),
    }).toEqual(report[method]);
  });
});
