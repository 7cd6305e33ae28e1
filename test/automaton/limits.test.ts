import { expect, test } from 'vitest';
import type { Method } from '../../source/grammar/grammar.js';
import { finish } from '../../source/support/job.js';
import { defaultLimits } from '../../source/support/limits.js';
import { buildTable } from '../../source/table/build.js';
import { grammarFrom } from '../support/engine.js';

/** 13 LALR states, and 14 once split. */
const grammar = grammarFrom('S → a A d | b B d | a B e | b A e\nA → c\nB → c');

const build = (method: Method, states: number) => () =>
  finish(buildTable(grammar, method, { ...defaultLimits, states }));

test.each([
  ['lalr', 13],
  ['ielr', 14],
  ['lr1', 14],
] as const)('%s may have as many states as the limit, and no more', (method, states) => {
  expect(build(method, states)().automaton.states).toHaveLength(states);
  expect(build(method, states - 1)).toThrow(`more than ${states - 1} states`);
});

test('canonical LR(1) points to IELR when it gives up', () => {
  expect(build('lr1', 13)).toThrow(
    expect.objectContaining({ hint: expect.stringContaining('ielr') }),
  );
});
