import { expect, test } from 'vitest';
import { methods } from '../../source/grammar/grammar.js';
import { nameOf } from '../../source/grammar/names.js';
import {
  setsReport,
  statesReport,
  tableReport,
  traceReport,
} from '../../source/report/export/index.js';
import { actionCode } from '../../source/table/action.js';
import lectures from '../cases/textbook.json' with { type: 'json' };
import { grammarFrom, randomGrammars, tableOf } from '../support/engine.js';
import { hostile, hostileNames, jsonOf, sums, sumsTrace } from './subjects.js';

/** A parser that knows nothing but the JSON of a table. */
function drive({ states, rules }: ReturnType<typeof jsonOf>, tokens: string[]): string {
  const stack = [0];
  const actions: string[] = [];
  for (let at = 0; ;) {
    const row = states[stack[stack.length - 1]];
    const action: string = row.action[tokens[at] ?? '$'] ?? row.default ?? 'err';
    actions.push(action);
    if (action === 'acc' || action === 'err') return actions.join(' ');
    if (action.startsWith('s')) {
      stack.push(Number(action.slice(1)));
      at++;
      continue;
    }
    const { lhs, rhs } = rules[Number(action.slice(1))];
    stack.length -= rhs.length;
    stack.push(states[stack[stack.length - 1]].goto[lhs]);
  }
}

test.each(lectures)('the JSON table of $name is enough to parse by', (lecture) => {
  for (const method of ['lr0', 'slr', 'lalr', 'lr1'] as const) {
    const json = jsonOf(tableReport(tableOf(grammarFrom(lecture.grammar), method), 'json'));
    expect(json.states).toHaveLength(lecture[method].states);
    expect(drive(json, lecture.tokens)).toBe(lecture[method].actions);
  }
});

test.each(methods)('under %s, `action` and `default` give what the driver does', (method) => {
  for (const grammar of randomGrammars(30, { precedence: true, emptyRules: true })) {
    const table = tableOf(grammar, method);
    const { states } = jsonOf(tableReport(table, 'json'));
    for (const [state, row] of states.entries()) {
      const listed = grammar.terminals.map(
        (t) => row.action[nameOf(grammar, t)] ?? row.default ?? 'err',
      );
      expect(listed).toEqual(grammar.terminals.map((t) => actionCode(table.action(state, t))));
    }
  }
});

test('a settled cell is listed, and %nonassoc leaves err', () => {
  const json = jsonOf(
    tableReport(tableOf(grammarFrom('%nonassoc <\nE -> E < E | n'), 'lalr'), 'json'),
  );
  expect(json.states[4]).toEqual({ action: { '<': 'err', $: 'r1' }, goto: {}, default: null });
  expect(json.conflicts).toEqual([
    { state: 4, token: '<', actions: ['s3', 'r1'], chosen: 'err', by: 'precedence' },
  ]);
});

test('every name is an ordinary key', () => {
  const { states } = jsonOf(tableReport(hostile, 'json'));
  const keys = states.flatMap((row: { action: object }) => Object.keys(row.action));
  expect(keys).toEqual(expect.arrayContaining(hostileNames));
  expect(Object.keys(jsonOf(setsReport(hostile.grammar, 'json')).first)).toEqual(['constructor']);
});

test('sets leave out rule 0 and the empty string', () => {
  expect(jsonOf(setsReport(grammarFrom('S -> A b\nA -> a A | ε'), 'json'))).toEqual({
    nullable: ['A'],
    first: { S: expect.arrayContaining(['a', 'b']), A: ['a'] },
    follow: { S: ['$'], A: ['b'] },
  });
});

test('states have their kind, and lookaheads where the method gives items any', () => {
  const grammar = grammarFrom('S -> L = R | R\nL -> * R | id\nR -> L');
  const { states } = jsonOf(statesReport(tableOf(grammar, 'lalr'), 'json'));
  expect(states.slice(0, 3).map(({ kind }: { kind: string }) => kind)).toEqual([
    'shift',
    'reduce',
    'mixed',
  ]);
  expect(states[0].items[3]).toEqual({ rule: 3, dot: 0, kernel: false, lookaheads: ['=', '$'] });
  const slr = jsonOf(statesReport(tableOf(grammar, 'slr'), 'json'));
  expect(slr.states[1].items).toEqual([{ rule: 0, dot: 1, kernel: true }]);
});

test('chosen states say their numbers', () => {
  expect(jsonOf(tableReport(sums, 'json', { states: [6] })).states).toMatchObject([{ state: 6 }]);
});

test('a tree is a flat list with parents first', () => {
  const { nodes } = jsonOf(traceReport(sumsTrace, 'json', 'tree'));
  expect(nodes.map(({ symbol }: { symbol: string }) => symbol).join(' ')).toBe(
    'E E num * E E num + E num',
  );
  expect(nodes.map(({ parent }: { parent: number }) => parent)).toEqual([
    null,
    0,
    1,
    0,
    0,
    4,
    5,
    4,
    4,
    8,
  ]);
});
