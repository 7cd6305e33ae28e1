/** Sorts the lines of a grammar into titles, directives and rules. */
import { Problem } from '../../support/problem.js';
import type { Span } from '../../support/source-text.js';
import { lineEnd } from '../literals.js';
import type { Remarks } from '../remarks.js';
import { Heads, type Head } from './heads.js';

/** The part of a right side that is on one line. */
export interface Stretch extends Span {
  /** It follows an arrow that stands for the name above it. */
  readonly isAlternative?: boolean;
}

/** A name, its arrow and all the alternatives after that. */
export interface Group {
  readonly head: Head;
  readonly stretches: Stretch[];
  /** The next rule is on the same line, and any mark between the two has been taken off. */
  isParted?: boolean;
}

export interface Layout {
  readonly groups: readonly Group[];
  readonly directives: readonly Span[];
}

const EXAMPLE = 'write each rule like  E -> E + T | T';

function trimmed(text: string, { start, end }: Span): Span {
  const part = text.slice(start, end);
  const from = end - part.trimStart().length;
  return { start: from, end: from + part.trim().length };
}

class LineReader {
  readonly groups: Group[] = [];
  readonly directives: Span[] = [];
  readonly titles: Span[] = [];
  private indent = 0;

  constructor(
    private readonly remarks: Remarks,
    private readonly text: string,
    private readonly heads: Heads,
  ) {}

  /** Gives the start of the next line. */
  read(start: number): number {
    const { text, heads } = this;
    const end = lineEnd(text, start);
    const line = trimmed(text, { start, end });
    if (line.start === line.end) return end + 1;
    const head = heads.at(start);
    if (head) {
      const last = lineEnd(text, head.body);
      this.indent = line.start - start;
      this.groups.push({ head, stretches: [trimmed(text, { start: head.body, end: last })] });
      return last + 1;
    }
    const group = this.groups.at(-1);
    const alternative = heads.alternativeAt(start);
    if (/^%(?!prec\b|empty\b)/.test(text.slice(line.start, line.end))) this.directives.push(line);
    else if (group && alternative) {
      const stretch = trimmed(text, { start: alternative.body, end });
      group.stretches.push({ ...stretch, isAlternative: alternative.hasArrow });
    } else if (group && this.continues(group, line, line.start - start)) group.stretches.push(line);
    else this.other(line);
    return end + 1;
  }

  private continues({ stretches }: Group, line: Span, indent: number): boolean {
    const { start, end } = stretches[stretches.length - 1];
    const content = this.text.slice(line.start, line.end);
    if (start === end || this.text[end - 1] === '|' || /^[.;}]$/.test(content)) return true;
    return indent > this.indent && (this.heads.isWeak || !this.heads.anyArrow.test(content));
  }

  private other(line: Span): void {
    const content = this.text.slice(line.start, line.end);
    const arrow = this.heads.isWeak ? -1 : content.search(this.heads.anyArrow);
    const isHeading =
      this.groups.length === 0 &&
      /\p{L}{3} .*\p{L}{3}/u.test(content.slice(0, Math.max(0, Math.min(arrow, 80))));
    if (arrow >= 0 && (!isHeading || content.includes('|'))) {
      throw this.remarks.problem(
        'the left side of a rule must be one nonterminal',
        { start: line.start, end: line.start + Math.max(1, arrow) },
        'put a name of several words in angle brackets, as in <item list>',
      );
    }
    if (this.groups.length === 0 && !content.includes('|')) {
      this.titles.push(line);
      return;
    }
    const hint = `${EXAMPLE}, start a further alternative with |, and a comment with #`;
    throw this.remarks.problem('this line is not a rule: it has no arrow', line, hint);
  }
}

/** An arrow within a right side may be a terminal, as in `T → T → T`, or start the next rule. */
function startsRule(before: string, next: Head, heads: Heads, names: ReadonlySet<string>): boolean {
  const text = before.trimEnd();
  if (heads.isWeak) return /[;.]$/.test(text) && next.name !== 'id';
  if (text === '' || text.endsWith('|')) return false;
  if (text.split('(').length > text.split(')').length) return false;
  if (/(?:[,;]|\S\.)$/.test(text) || /(?:\t| {2})$/.test(before)) return true;
  return next.isAngled || names.has(next.name) || /^\p{Lu}/u.test(next.name);
}

function separate(text: string, group: Group, heads: Heads, names: ReadonlySet<string>): Group[] {
  let current: Group = { head: group.head, stretches: [] };
  const groups = [current];
  for (const stretch of group.stretches) {
    let { start } = stretch;
    let isAlternative = stretch.isAlternative;
    for (const { head, from } of heads.within(stretch)) {
      const before = text.slice(Math.max(start, from - 200), from);
      if (head.arrow !== group.head.arrow || !startsRule(before, head, heads, names)) continue;
      const last = trimmed(text, { start, end: from });
      const isMarked = last.end > last.start && ',;.'.includes(text[last.end - 1]);
      const end = last.end - (isMarked ? 1 : 0);
      current.isParted = true;
      current.stretches.push({ start: last.start, end, isAlternative });
      groups.push((current = { head, stretches: [] }));
      start = head.body;
      isAlternative = false;
    }
    current.stretches.push({ ...trimmed(text, { start, end: stretch.end }), isAlternative });
  }
  return groups;
}

/** Takes off the brace that closes `P = { … }`. */
function closeSet(text: string, groups: readonly Group[]): void {
  const { stretches } = groups[groups.length - 1];
  const last = stretches[stretches.length - 1];
  const isOpen = text.slice(0, groups[0].head.start).trimEnd().endsWith('{');
  if (isOpen && text[last.end - 1] === '}') {
    stretches[stretches.length - 1] = { ...last, ...trimmed(text, { ...last, end: last.end - 1 }) };
  }
}

/** Takes off rule numbers in the right margin, if they count up. */
function dropMarginNumbers(text: string, groups: readonly Group[]): void {
  const numbered = groups.flatMap(({ stretches }) =>
    stretches.flatMap(({ start, end }, index) => {
      const found = /\s[([]r?(\d+)[)\]]$/.exec(text.slice(Math.max(start - 1, end - 12), end));
      return found ? [{ stretches, index, number: Number(found[1]), length: found[0].length }] : [];
    }),
  );
  const countsUp = numbered.every(({ number }, at) => number === numbered[0].number + at);
  if (numbered.length < Math.max(2, groups.length - 1) || !countsUp) return;
  for (const { stretches, index, length } of numbered) {
    const { start, end } = stretches[index];
    const kept = trimmed(text, { start, end: Math.max(start, end - length) });
    stretches[index] = { ...stretches[index], ...kept };
  }
}

const wordsIn = (text: string): string[] => text.match(/[\p{L}\p{N}_]+/gu) ?? [];

/** Prose has colons and equals signs too, but it has no bars and does not refer to itself. */
function looksLikeProse(
  text: string,
  groups: readonly Group[],
  names: ReadonlySet<string>,
): boolean {
  if (groups.some(({ head }) => head.isAngled || /^\p{Lu}'*$/u.test(head.name))) return false;
  return !groups.some(({ stretches }) =>
    stretches.some(({ start, end }) => {
      const body = text.slice(start, end);
      return /\||(?<!\S)['"]|;$/.test(body) || wordsIn(body).some((word) => names.has(word));
    }),
  );
}

function noRules({ source }: Remarks, text: string): Problem {
  const start = text.search(/\S/);
  if (start < 0) {
    const cause = source.text.trim() ? 'has only comments' : 'is empty';
    return new Problem(`${source.name} ${cause}`, { hint: EXAMPLE });
  }
  const place = { source, start, end: lineEnd(text, start) };
  return new Problem('this is not a grammar: no line is a rule', { place, hint: EXAMPLE });
}

/** `text` is the source's, plain and without comments. */
export function layoutOf(remarks: Remarks, text: string): Layout {
  const heads = Heads.of(text);
  if (!heads) throw noRules(remarks, text);
  const reader = new LineReader(remarks, text, heads);
  for (let at = 0; at < text.length;) at = reader.read(at);
  const names = new Set(reader.groups.map(({ head }) => head.name));
  if (heads.isWeak && looksLikeProse(text, reader.groups, names)) throw noRules(remarks, text);
  const groups = reader.groups.flatMap((group) => separate(text, group, heads, names));
  const [{ head, stretches }] = groups;
  const isBare = stretches.length === 1 && stretches[0].start === stretches[0].end;
  const isHeading = head.arrow === ':' && isBare && text.split(head.name).length === 2;
  if (isHeading && groups.length > 1) groups.shift();
  closeSet(text, groups);
  dropMarginNumbers(text, groups);
  for (const title of reader.titles) {
    if (!/^[A-Z]'?\s*[-=:>~←][^({]*$/.test(text.slice(title.start, title.end))) continue;
    remarks.warn('this line has no arrow, so it is read as a title', title, EXAMPLE);
  }
  return { groups, directives: reader.directives };
}
