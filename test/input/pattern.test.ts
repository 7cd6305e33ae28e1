import fc from 'fast-check';
import { expect, test } from 'vitest';
import { NONE } from '../../source/grammar/ids.js';
import { Matcher } from '../../source/input/pattern/matcher.js';
import { patternOf } from '../../source/input/pattern/read.js';
import { problemOf } from './support.js';

const { expression } = fc.letrec<{ expression: string }>((tie) => ({
  expression: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom('a', 'b', 'é', '.', '[ab]', '[^a]', '\\w', '\\p{L}'),
    fc
      .tuple(tie('expression'), fc.constantFrom('', '|'), tie('expression'))
      .map((parts) => `(${parts.join('')})`),
    fc
      .tuple(tie('expression'), fc.constantFrom('*', '+', '?', '{2}', '{0,2}', '{2,}'))
      .map(([part, count]) => `(${part}${count})`),
  ),
}));

function byDefinition(expressions: readonly string[], text: string): [number, number] {
  const wholes = expressions.map((each) => new RegExp(`^${each}$`, 'u'));
  for (let end = text.length; end > 0; end--) {
    const rule = wholes.findIndex((whole) => whole.test(text.slice(0, end)));
    if (rule >= 0) return [rule, end];
  }
  return [NONE, 0];
}

test('the longest match wins, then the first rule, as JavaScript judges matches', () => {
  const texts = fc.string({ unit: fc.constantFrom(...'aabbé\n-'), maxLength: 8 });
  const property = fc.property(
    fc.array(expression, { minLength: 1, maxLength: 3 }),
    texts,
    (expressions, text) => {
      const matcher = new Matcher(
        expressions.map((each) => ({ pattern: patternOf(new RegExp(each, 'u')) })),
        text,
      );
      expect([matcher.match(matcher.start(), 0), matcher.end]).toEqual(
        byDefinition(expressions, text),
      );
    },
  );
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

test('a remembered dead end does not hide a match in another phase', () => {
  const text = `${'a'.repeat(201)}b`;
  const matcher = new Matcher([{ pattern: patternOf(/(aa)+b/) }], text);
  expect([matcher.match(matcher.start(), 0), matcher.match(matcher.start(), 1)]).toEqual([NONE, 0]);
  expect(matcher.end).toBe(text.length);
});

test('a pattern with exponentially many states is refused', () => {
  const counting = Array.from({ length: 20_000 }, (_, count) => count.toString(2)).join('');
  const matcher = new Matcher([{ pattern: patternOf(/[01]*1[01]{30}x/) }], counting);
  expect(problemOf(() => matcher.match(matcher.start(), 0)).message).toContain('too much work');
});
