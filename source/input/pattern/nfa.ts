import { Problem } from '../../support/problem.js';
import type { Place } from '../../support/source-text.js';
import type { CharacterTest, Pattern } from './pattern.js';

const MAX_SIZE = 1_000_000;

export interface PatternRule {
  readonly pattern: Pattern;
  /** Stop at the first match, and not the longest. */
  readonly isLazy?: boolean;
  /** Absent for a pattern of our own. */
  readonly place?: Place;
}

/** With a test, it consumes a character. With nowhere to go, it accepts. */
interface NfaNode {
  readonly rule: number;
  readonly next: number[];
  readonly test?: CharacterTest;
}

export interface Nfa {
  readonly nodes: readonly NfaNode[];
  /** By rule: its first node. */
  readonly entries: readonly number[];
}

export function tooIntricate(place?: Place): Problem {
  return new Problem('this pattern takes too much work to match', {
    place,
    hint: 'use smaller repetition counts, or look less far ahead',
  });
}

/** Thompson's construction, built from the end so that each part knows what follows it. */
export function buildNfa(rules: readonly PatternRule[]): Nfa {
  const nodes: NfaNode[] = [];
  let size = 0;

  function build(pattern: Pattern, after: number, rule: number): number {
    if (++size > MAX_SIZE) throw tooIntricate(rules[rule].place);
    const add = (next: number[], test?: CharacterTest): number =>
      nodes.push({ rule, next, test }) - 1;
    if (pattern.kind === 'character') return add([after], pattern.test);
    if (pattern.kind !== 'repeat') {
      return pattern.kind === 'choice'
        ? add([...new Set(pattern.parts.map((part) => build(part, after, rule)))])
        : pattern.parts.reduceRight((next, part) => build(part, next, rule), after);
    }
    const { part, min, max } = pattern;
    let entry = after;
    let copies = min;
    if (max === Infinity) {
      const loop = add([after]);
      const body = build(part, loop, rule);
      nodes[loop].next.push(body);
      entry = min > 0 ? body : loop;
      copies--;
    } else {
      for (let count = min; count < max; count++) entry = add([after, build(part, entry, rule)]);
    }
    for (; copies > 0; copies--) entry = build(part, entry, rule);
    return entry;
  }

  const entries = rules.map(({ pattern }, rule) =>
    build(pattern, nodes.push({ rule, next: [] }) - 1, rule),
  );
  return { nodes, entries };
}
