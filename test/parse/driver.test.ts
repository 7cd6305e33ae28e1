import { expect, test } from 'vitest';
import { methods, type Grammar } from '../../source/grammar/grammar.js';
import type { SymbolId } from '../../source/grammar/ids.js';
import { tokensOf } from '../../source/input/tokens.js';
import { runParse } from '../../source/parse/driver.js';
import { expectedTokens } from '../../source/parse/expected.js';
import { reductionsOf, stackAt, type Trace } from '../../source/parse/trace.js';
import { finish } from '../../source/support/job.js';
import { defaultLimits } from '../../source/support/limits.js';
import { ACCEPT, ERROR, isShift, reducedRule, shiftTarget } from '../../source/table/action.js';
import { allContestedCells } from '../../source/table/survey.js';
import type { Table } from '../../source/table/table.js';
import {
  actionsOf,
  describeGrammar,
  grammarFrom,
  randomGrammars,
  tableOf,
  traceOf,
} from '../support/engine.js';
import { earley, isRightmostDerivation } from '../support/oracles.js';
import { inputTokens, sampleInputs } from '../support/random-grammars.js';

interface PlainRun {
  readonly result: 'accepted' | 'rejected' | 'loop';
  /** The stack before each step. */
  readonly stacks: string[];
  readonly shifted: number;
}

/** The driver of the textbooks. No parse of ours that ends takes nearly this many steps. */
function plainRun(table: Table, input: readonly SymbolId[], patience = 500): PlainRun {
  const stack = [0];
  const stacks: string[] = [];
  let shifted = 0;
  while (stacks.length < patience) {
    stacks.push(stacks.length < 100 ? stack.join() : '');
    const action = table.action(stack[stack.length - 1], input[shifted] ?? table.grammar.end);
    if (action === ACCEPT) return { result: 'accepted', stacks, shifted };
    if (action === ERROR) return { result: 'rejected', stacks, shifted };
    if (isShift(action)) {
      stack.push(shiftTarget(action));
      shifted++;
      continue;
    }
    const { lhs, rhs } = table.grammar.rules[reducedRule(action)];
    stack.length -= rhs.length;
    stack.push(table.goto(stack[stack.length - 1], lhs));
  }
  return { result: 'loop', stacks, shifted };
}

function parsesOf(
  grammars: readonly Grammar[],
): { input: SymbolId[]; trace: Trace; label: string }[] {
  return grammars.flatMap((grammar, index) => {
    const method = methods[index % methods.length];
    const table = tableOf(grammar, method);
    return sampleInputs(grammar, 4, 6).map((input) => ({
      input,
      trace: traceOf(table, input),
      label: `${method} on [${input.join()}] ${describeGrammar(grammar)}`,
    }));
  });
}

const parses = parsesOf(
  randomGrammars(150, { precedence: true, prec: true, emptyRules: true, cycles: true }),
);
const ending = (result: string): typeof parses =>
  parses.filter(({ trace }) => trace.result === result);

test('the random parses end in every way', () => {
  for (const result of ['accepted', 'rejected', 'loop'])
    expect(ending(result).length).toBeGreaterThan(5);
});

test('the verdict is that of a plain driver, and is a loop just when that never ends', () => {
  for (const { input, trace, label } of parses) {
    expect(trace.result, label).toBe(plainRun(trace.table, input).result);
  }
});

test("each step's stack is that of a plain driver", () => {
  for (const { input, trace, label } of parses) {
    const { stacks } = plainRun(trace.table, input, Math.min(100, trace.history.stepCount));
    const ours = stacks.map((_, step) =>
      stackAt(trace, step)
        .map((node) => trace.history.state(node))
        .join(),
    );
    expect(ours, label).toEqual(stacks);
  }
});

test('an accepted trace, read backwards, is a rightmost derivation', () => {
  for (const { input, trace, label } of ending('accepted')) {
    expect(isRightmostDerivation(trace.grammar, reductionsOf(trace), input), label).toBe(true);
  }
});

test('the expected tokens are those that the parser would shift or accept on', () => {
  for (const { input, trace, label } of ending('rejected')) {
    const { grammar, table, history, faults } = trace;
    const prefix = input.slice(0, history.position(faults[0].step));
    const taken = inputTokens(grammar).filter(
      (token) => plainRun(table, [...prefix, token], 300).shifted > prefix.length,
    );
    if (plainRun(table, prefix).result === 'accepted') taken.push(grammar.end);
    expect(new Set(expectedTokens(trace, faults[0].step)), label).toEqual(new Set(taken));
  }
});

test('a table with no contested cell accepts the language, and stops at the first wrong token', () => {
  const plain = parsesOf(randomGrammars(200, { emptyRules: true, size: 3 })).filter(
    ({ trace }) => allContestedCells(trace.table).next().done,
  );
  expect(plain.length).toBeGreaterThan(200);
  for (const { input, trace, label } of plain) {
    const { history, result } = trace;
    const ours = {
      accepts: result === 'accepted',
      viableLength: history.position(history.stepCount),
    };
    expect(ours, label).toEqual(earley(trace.grammar, input));
  }
});

const statements = "%%\nlist: %empty | list stmt; stmt: 'x' '=' 'x' ';' | error ';';";

test('recovery pops, shifts error, and discards until a token fits', () => {
  const trace = traceOf(tableOf(grammarFrom(statements), 'lalr'), 'x = = ;');
  expect(actionsOf(trace)).toBe('r1 s4 s7 err pop pop s3 err discard pop s3 s6 r4 r2 s2 acc');
  expect(trace.result).toBe('recovered');
});

test.each([
  ['= ; x ;', 1],
  ['= ; x = ;', 2],
])('after an error in "%s", the next is reported only three tokens on', (input, reports) => {
  const { faults } = traceOf(tableOf(grammarFrom(statements), 'lalr'), input);
  expect(faults.filter(({ isReported }) => isReported)).toHaveLength(reports);
});

test('the end of the input cannot be discarded', () => {
  expect(traceOf(tableOf(grammarFrom(statements), 'lalr'), 'x =').result).toBe('rejected');
});

test('parse.lac finds an error before any reduction on its token', () => {
  const rules = "%%\ns: n 'x' | 'z' n 'y'; n: 'a' | 'a' 'b';";
  const reductions = (text: string): number[] => [
    ...reductionsOf(traceOf(tableOf(grammarFrom(text), 'lalr'), 'a y')),
  ];
  expect(reductions(rules)).toEqual([3]);
  expect(reductions(`%define parse.lac full\n${rules}`)).toEqual([]);
});

test('a loop through more states than are searched in full is found', () => {
  const chain = Array.from({ length: 60 }, (_, n) => `a${n + 1}: a${n};`).join('\n');
  const grammar = grammarFrom(`%start s\n%%\na0: a60 | 'x';\n${chain}\ns: a60;`);
  const { result, history, loopStart } = traceOf(tableOf(grammar, 'lalr'), 'x');
  expect([result, history.stepCount - loopStart!]).toEqual(['loop', 61]);
});

test('a parse 100,000 deep keeps every stack', () => {
  const depth = 100_000;
  const table = tableOf(grammarFrom('A → ( A ) | a'), 'lalr');
  const trace = traceOf(table, `${'( '.repeat(depth)}a${' )'.repeat(depth)}`);
  expect([trace.result, trace.history.stepCount]).toEqual(['accepted', 3 * depth + 3]);
  expect(stackAt(trace, depth + 1)).toHaveLength(depth + 2);
});

test('a parse that would take exponentially many steps meets the limit', () => {
  const doubling = Array.from({ length: 40 }, (_, n) => `a${n}: a${n + 1} a${n + 1};`).join('\n');
  const grammar = grammarFrom(`%%\n${doubling}\na40: %empty;`);
  const parse = runParse(tableOf(grammar, 'lalr'), tokensOf(grammar, []), {
    ...defaultLimits,
    steps: 1000,
  });
  expect(() => finish(parse)).toThrow('more than 1,000 steps');
});
