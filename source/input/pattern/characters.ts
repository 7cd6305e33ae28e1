import type { Cursor } from './cursor.js';
import { codeOf, utf8Bytes, type CharacterTest } from './pattern.js';

const posixClasses = new Map([
  ['alnum', /[A-Za-z0-9]/],
  ['alpha', /[A-Za-z]/],
  ['blank', /[ \t]/],
  ['cntrl', /[^ -~\x80-\uffff]/],
  ['digit', /[0-9]/],
  ['graph', /[!-~]/],
  ['lower', /[a-z]/],
  ['print', /[ -~]/],
  ['punct', /[!-/:-@[-`{-~]/],
  ['space', /[ \t-\r]/],
  ['upper', /[A-Z]/],
  ['xdigit', /[0-9A-Fa-f]/],
]);

const controls = new Map(Object.entries({ a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13 }));

function testOf(expression: RegExp): CharacterTest {
  return (code) => expression.test(String.fromCodePoint(code));
}

/** The code that an escape stands for, read from just after its backslash. */
function readEscape(cursor: Cursor): number {
  const start = cursor.at - 1;
  if (cursor.dialect === 'regex') {
    if (/[1-9bBkAZ]/.test(cursor.peek())) {
      throw cursor.problem(`\\${cursor.peek()} cannot be used here in a token's pattern`, start);
    }
    const unicode = cursor.take(/u([\da-fA-F]{4})|u\{([\da-fA-F]{1,5})\}/y);
    if (unicode) return parseInt(unicode[1] ?? unicode[2], 16);
  }
  const number = cursor.take(/([0-7]{1,3})|x([\da-fA-F]{1,2})/y);
  if (number) return number[1] ? parseInt(number[1], 8) : parseInt(number[2], 16);
  const escaped = cursor.next();
  if (escaped === '') throw cursor.problem('the pattern ends in a backslash', start);
  return controls.get(escaped) ?? codeOf(escaped);
}

/** One character, plain or escaped, as the units that the matcher will meet. */
export function readUnits(cursor: Cursor): number[] {
  if (cursor.skip('\\') && cursor.peek() < '\x80') return [readEscape(cursor)];
  const code = codeOf(cursor.next());
  return cursor.dialect === 'lex' ? utf8Bytes(code) : [code];
}

/** `\d`, `\p{L}` and their kin, which Lex lacks. */
export function readShorthand(cursor: Cursor): CharacterTest | undefined {
  const start = cursor.at;
  const match = cursor.dialect === 'regex' && cursor.take(/\\(?:[dDsSwW]|[pP]\{[\w=]*\})/y);
  if (!match) return undefined;
  try {
    return testOf(new RegExp(match[0], 'u'));
  } catch {
    throw cursor.problem(`${match[0]} is not a Unicode property`, start);
  }
}

function readPosixClass(cursor: Cursor): CharacterTest | undefined {
  const start = cursor.at;
  const match = cursor.take(/\[:(\^?)([A-Za-z]+):\]/y);
  if (!match) return undefined;
  const expression = posixClasses.get(match[2].toLowerCase());
  if (!expression) throw cursor.problem(`${match[0]} is not a character class`, start);
  const test = testOf(expression);
  return match[1] ? (code) => !test(code) : test;
}

function readRange(cursor: Cursor): CharacterTest {
  const start = cursor.at;
  const units = readUnits(cursor);
  if (!cursor.take(/-(?=[^\]\n])/y)) return (code) => units.includes(code);
  const upper = readUnits(cursor);
  const [low, high] = [units[units.length - 1], upper[0]];
  if (low > high) throw cursor.problem('this range runs backwards', start);
  return (code) => (code >= low && code <= high) || units.includes(code) || upper.includes(code);
}

/** A class in brackets, read from just after its `[`. */
export function readBrackets(cursor: Cursor, ignoreCase: boolean): CharacterTest {
  const start = cursor.at - 1;
  const isNegated = cursor.skip('^');
  const tests: CharacterTest[] = [];
  do {
    if (/^\n?$/.test(cursor.peek())) throw cursor.problem('this [ is never closed', start);
    tests.push(readPosixClass(cursor) ?? readShorthand(cursor) ?? readRange(cursor));
  } while (!cursor.skip(']'));
  const listed: CharacterTest = (code) => tests.some((test) => test(code));
  const test = ignoreCase ? inAnyCase(cursor, listed) : listed;
  return isNegated ? (code) => !test(code) : test;
}

export function inAnyCase(cursor: Cursor, test: CharacterTest): CharacterTest {
  const hasCaseBelow = cursor.dialect === 'lex' ? 0x80 : Infinity;
  return (code) => {
    if (test(code)) return true;
    const text = String.fromCodePoint(code);
    const cases = [text.toLowerCase(), text.toUpperCase()];
    return code < hasCaseBelow && cases.some((other) => test(codeOf(other)));
  };
}
