import type { Code } from './code.js';

/**
 * Integer variables that only the actions change, and only by constants or `yyleng`. They are how a
 * scanner counts nested comments or remembers a flag, and we can keep their values exactly.
 */
export type Counters = ReadonlyMap<string, number>;

export type CounterEffect =
  | {
      readonly kind: 'count';
      readonly name: string;
      readonly change: (value: number, length: number) => number;
    }
  | { readonly kind: 'require'; readonly name: string; readonly holds: (value: number) => boolean };

const comparisons = new Map<string, (a: number, b: number) => boolean>([
  ['==', (a, b) => a === b],
  ['!=', (a, b) => a !== b],
  ['<', (a, b) => a < b],
  ['<=', (a, b) => a <= b],
  ['>', (a, b) => a > b],
  ['>=', (a, b) => a >= b],
]);

const isStep = (word?: string): boolean => word === '++' || word === '--';
const isWritten = (code: Code, at: number): boolean =>
  /^\w/.test(code[at]) &&
  (isStep(code[at - 1]) || isStep(code[at + 1]) || /^[-+*/%&|^]?=$/.test(code[at + 1] ?? ''));

function constant(word = ''): number | undefined {
  if (/^(true|false)$/i.test(word)) return Number(word.toLowerCase() === 'true');
  return /^\d+$/.test(word) ? Number(word) : undefined;
}

/** The change to the variable at `at`, if it is one that we can follow. */
function changeAt(code: Code, at: number): ((value: number, length: number) => number) | undefined {
  const step = [code[at - 1], code[at + 1]].find(isStep);
  if (step) return (value) => value + (step === '++' ? 1 : -1);
  const [operator, operand, after = ';'] = code.slice(at + 1, at + 4);
  const amount = constant(operand);
  const isSimple = /^[-+]?=$/.test(operator) && /^[;,]$/.test(after);
  if (!isSimple || (amount === undefined && operand !== 'yyleng')) return undefined;
  const sign = operator === '-=' ? -1 : 1;
  return (value, length) => (operator === '=' ? 0 : value) + sign * (amount ?? length);
}

/** The counters that some condition tests, with their first values. */
export function findCounters(outside: Code, actions: readonly Code[]): Counters {
  const counters = new Map<string, number>();
  const spoiled = new Set<string>();
  const tested = new Set<string>();
  for (const code of actions) {
    code.forEach((word, at) => {
      if (word === 'if') for (const name of code.slice(at + 2, at + 5)) tested.add(name);
      if (code[at - 1] === '&') spoiled.add(word);
      if (!isWritten(code, at)) return;
      if (changeAt(code, at)) counters.set(word, 0);
      else spoiled.add(word);
    });
  }
  outside.forEach((word, at) => {
    if (!counters.has(word)) return;
    const first = outside[at + 1] === '=' ? constant(outside[at + 2]) : undefined;
    const isDeclared = /^(int|bool|long|short|unsigned|size_t|,)$/.test(outside[at - 1] ?? '');
    if (isDeclared && first !== undefined) counters.set(word, first);
    else if (outside[at - 2] === 'extern' || (isWritten(outside, at) && first !== 0))
      spoiled.add(word);
  });
  return new Map(
    [...counters].filter(
      ([name]) => tested.has(name) && !spoiled.has(name) && !/^yy(?!extra)/.test(name),
    ),
  );
}

export function countsIn(code: Code, counters: Counters): CounterEffect[] {
  return code.flatMap((name, at): CounterEffect[] => {
    const change = counters.has(name) && isWritten(code, at) ? changeAt(code, at) : undefined;
    return change ? [{ kind: 'count', name, change }] : [];
  });
}

/** What it takes for a condition such as `--depth == 0` to come out as `truth`. */
export function branchEffects(
  condition: Code,
  truth: boolean,
  counters: Counters,
): CounterEffect[] {
  const counts = countsIn(condition, counters);
  const match = /^(! )?([-+]{2} )?(\S+)( [-+]{2})?(?: (\S+) (\w+))?$/.exec(condition.join(' '));
  if (!match) return counts;
  const [, not, , name, stepsAfter, sign = '!=', operand = '0'] = match;
  const compare = comparisons.get(sign);
  const bound = constant(operand);
  if (!counters.has(name) || !compare || bound === undefined) return counts;
  const holds = (value: number): boolean => compare(value, bound) === (not ? !truth : truth);
  const test: CounterEffect = { kind: 'require', name, holds };
  return stepsAfter ? [test, ...counts] : [...counts, test];
}
