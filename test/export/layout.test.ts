import { describe, expect, test } from 'vitest';
import {
  formatsOf,
  setsReport,
  statesReport,
  tableReport,
  traceParts,
  traceReport,
} from '../../source/report/export/index.js';
import { Problem } from '../../source/support/problem.js';
import { grammarFrom, tableOf, traceOf } from '../support/engine.js';
import { hostile, sums, sumsTrace, textOf } from './subjects.js';

const count = (text: string, pattern: RegExp): number => text.match(pattern)?.length ?? 0;

test('the text table is the classic grid, with every action of a contested cell', () => {
  expect([...tableReport(sums, 'text', { states: [1, 6] })].slice(6, 11)).toEqual([
    '      │ ACTION                 │ GOTO',
    'State │ +      *      num  $   │ E',
    '──────┼────────────────────────┼─────',
    '1     │ s3     s4          acc │',
    '6     │ s3/r2  s4/r2       r2  │',
  ]);
});

test('a table too wide for a grid is listed by state, or cut into bands', () => {
  expect(textOf(tableReport(hostile, 'text'))).toContain(
    'State 0\n  s2      on |\n  goto 1  on constructor',
  );
  const latex = textOf(tableReport(hostile, 'latex'));
  expect(count(latex, /^State &/gm)).toBeGreaterThan(1);
  expect(count(latex, /toJSON &/g)).toBe(1);
});

test('the automaton marks just the states with conflicts', () => {
  const marked = [...statesReport(sums, 'dot')].filter((line) => line.includes('conflict on'));
  expect(marked.map((line) => parseInt(line))).toEqual([5, 6]);
});

test('the graph of items has an ε-move from each call to each rule', () => {
  const dot = textOf(statesReport(sums, 'dot', { graph: 'items' }));
  expect([count(dot, /•/g), count(dot, /"ε"/g)]).toEqual([12, 5 * 3]);
});

test('a machine shares the beginnings and the endings of its rules', () => {
  const dot = textOf(statesReport(sums, 'dot', { graph: 'machines' }));
  const moves = Array.from(
    dot.matchAll(/_(\d) -> m\d+_(\d) \[label="(.+?)"/g),
    (m) => m[1] + m[3] + m[2],
  );
  expect(moves).toEqual(['0E1', '0num3', '1+2', '1*2', '2E3']);
});

test('the derivation runs forwards and the reductions backwards', () => {
  const forms = (part: 'derivation' | 'reductions'): string[] =>
    [...traceReport(sumsTrace, 'csv', part)].slice(1).map((line) => line.split(',')[1]);
  expect(forms('derivation').slice(0, 3)).toEqual(['E', '[E * E]', 'E * [E + E]']);
  expect(forms('reductions')).toEqual(forms('derivation').reverse());
});

test('a combination that does not exist is refused before any output', () => {
  expect(() => traceReport(sumsTrace, 'csv', 'tree')).toThrow(
    'there is no csv format for the tree',
  );
  expect(() => setsReport(sums.grammar, 'dot')).toThrow(Problem);
  expect(() => tableReport(sums, 'json', { graph: 'items' })).toThrow(Problem);
  expect(() => statesReport(sums, 'dot', { graph: 'items', states: [0] })).toThrow(Problem);
});

describe('deep nesting', () => {
  const table = tableOf(grammarFrom('S -> ( S ) | x'), 'lalr');
  const nested = (depth: number) => traceOf(table, `${'( '.repeat(depth)}x${' )'.repeat(depth)}`);
  const [small, large] = [nested(400), nested(4000)];
  const cases = traceParts.flatMap((part) =>
    formatsOf[part].map((format) => [part, format] as const),
  );

  test.each(cases)('the size of the %s as %s is linear', (part, format) => {
    const [before, after] = [small, large].map(
      (each) => textOf(traceReport(each, format, part)).length,
    );
    expect(after / before).toBeGreaterThan(8);
    expect(after / before).toBeLessThan(12);
  });

  test('the pictures of a large forest hold every token once, and each is referred to', () => {
    const latex = textOf(traceReport(small, 'latex', 'tree'));
    expect(count(latex, /\[\{[()x]\}\]/g)).toBe(801);
    expect(count(latex, /\$\^\{\(\d+\)\}\$/g)).toBe(2 * (count(latex, /begin\{forest/g) - 1));
  });
});
