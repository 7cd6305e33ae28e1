import { describe, expect, test } from 'vitest';
import type { Grammar } from '../../source/grammar/grammar.js';
import { nameOf, namesOf } from '../../source/grammar/names.js';
import { readDebugLog, type DebugLog } from '../../source/input/yydebug.js';
import { runParse } from '../../source/parse/driver.js';
import { compareWithLog } from '../../source/parse/logged-run.js';
import { finish } from '../../source/support/job.js';
import { defaultLimits } from '../../source/support/limits.js';
import type { Note } from '../../source/support/problem.js';
import { buildTable } from '../../source/table/build.js';
import { fileText, grammarOf, marked, problemOf } from './support.js';

const calculatorText = fileText('../../grammars/calculator.y');
const calculator = grammarOf(calculatorText);
/** Each is the trace of a real parser, made from the calculator's rules, on `1 + * 2; 3`. */
const logText = (name: string): string => fileText(`logs/${name}.txt`);
const TOKENS = "NUM '+' '*' NUM ';' NUM";

const readLog = (text: string, grammar = calculator): DebugLog =>
  finish(readDebugLog(grammar, { name: 'log', text }, defaultLimits));
const tokensIn = (text: string): string =>
  namesOf(calculator, readLog(text).tokens.symbols).join(' ');
const notesIn = (text: string): string[] =>
  readLog(text).tokens.notes.map(({ message }) => message);

function movesIn(text: string): string[] {
  return readLog(text).moves.map((move) => {
    if (move.kind === 'shift') return `${nameOf(calculator, move.token)}→${move.state}`;
    return move.kind === 'reduce' ? `r${move.rule}@${move.state}` : move.kind;
  });
}

function compare(text: string, grammar: Grammar = calculator): Note {
  const log = readLog(text, grammar);
  const table = finish(buildTable(grammar, 'lalr', defaultLimits));
  return compareWithLog(finish(runParse(table, log.tokens, defaultLimits)), log);
}

test.each(['c', 'c-lac', 'cpp', 'java', 'glr', 'berkeley'])(
  'the %s log has our tokens and steps',
  (name) => {
    expect([tokensIn(logText(name)), notesIn(logText(name))]).toEqual([TOKENS, []]);
    expect(compare(logText(name)).message).toBe('the real run took the same steps');
  },
);

test.each(['c-lac', 'cpp', 'java'])('the %s log has the moves of the plain one', (name) => {
  expect(movesIn(logText(name))).toEqual(movesIn(logText('c')));
});

test.each([
  'Starting parse\nEntering state 0\nReducing stack by rule 3 (line 9), -> lines\nEntering state 2\nReading a token: Next token is token NUM ()\nShifting token NUM, Entering state 5\n',
  'Starting parse\nEntering state 0\nReducing via rule 3 (line 9),  -> lines\nstate stack now 0\nEntering state 2\nReading a token: Next token is 257 (NUM)\nShifting token 257 (NUM), Entering state 5\n',
])('older wording: %j', (text) => {
  expect([tokensIn(text), movesIn(text)]).toEqual(['NUM', ['r3@0', 'NUM→5']]);
});

describe('a log as people save it', () => {
  const log = logText('c');

  test('with other output mixed in', () => {
    const mixed = log.replaceAll(
      'Reading a token\n',
      'calc> Reading a token\n--accepting rule at line 9 ("1")\n',
    );
    expect(movesIn(`welcome\n${mixed}bye\n`)).toEqual(movesIn(log));
  });

  test('with several parses', () => {
    expect([tokensIn(log + log), notesIn(log + log)]).toEqual([
      TOKENS,
      [expect.stringContaining('the first was read')],
    ]);
  });

  test('with a parse inside an action', () => {
    expect(movesIn(log.replace('-> $$ = nterm expr', () => `${log}-> $$ = nterm expr`))).toEqual(
      movesIn(log),
    );
  });

  test('cut short anywhere', () => {
    for (let end = 20; end < log.indexOf('Now at end'); end += 37) {
      expect(TOKENS.startsWith(tokensIn(log.slice(0, end)))).toBe(true);
      expect(compare(log.slice(0, end)).message).toMatch(/^the real run took the same steps/);
    }
    expect(compare(log.slice(0, 300)).message).toContain('as far as the log goes');
    expect(notesIn(log.slice(0, 300))[0]).toContain('ends before the parse does');
  });

  test('is refused without a trace, without its beginning, or with strange tokens', () => {
    expect(problemOf(() => readLog('7\n')).hint).toContain('yydebug');
    expect(problemOf(() => readLog(log.slice(300))).message).toContain('middle of a parse');
    expect(marked(problemOf(() => readLog(log.replaceAll('NUM', 'INT'))))).toBe('INT');
  });

  test('from other rules gets a warning', () => {
    expect(notesIn(log.replace('by rule 3 ', 'by rule 10 '))[0]).toContain(
      'rule 10 here is expr → NUM',
    );
  });
});

test('the first different step is named, with both actions and the line', () => {
  const lines = logText('c').split('\n');
  const line = lines.findIndex((each) => each.startsWith("Shifting token '+'")) + 1;
  const withoutSums = grammarOf(calculatorText.replace("expr '+' expr", "expr '^' '+'"));
  const { severity, message } = compare(logText('c'), withoutSums);
  expect(severity).toBe('warning');
  expect(message).toMatch(
    /^the real run differs at step 3: .* reduces by rule 2, session → lines expr,/,
  );
  expect(message).toContain(`the real one shifts '+' (line ${line} of the log)`);
});
