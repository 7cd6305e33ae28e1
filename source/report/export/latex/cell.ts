/**
 * Breaks a cell into lines. TeX could do that in a `p` column, but it breaks neither a long name
 * nor a cell that is taller than the page.
 */
import type { Span } from '../../../support/source-text.js';
import type { MarkedText, Phrase } from '../document.js';
import { emWidth, latexText, unitWidth } from './text.js';

/** A phrase as one text, and where its handle stands in that. */
function joined({ before, handle, after }: MarkedText): { text: string; marked: Span } {
  const start = before ? before.length + 1 : 0;
  const text = [before, handle, after].filter(Boolean).join(' ');
  return { text, marked: { start, end: start + handle.length } };
}

export function phraseWidth(phrase: Phrase): number {
  return emWidth(typeof phrase === 'string' ? phrase : joined(phrase).text);
}

/** Where the line from `start` ends: at a space, else after a slash, else where it is full. */
function lineEnd(text: string, start: number, width: number): number {
  let end = start;
  for (let used = 0; end < text.length; end++) {
    used += unitWidth(text.charCodeAt(end));
    if (used > width && end > start) break;
  }
  if (end === text.length) return end;
  const line = text.slice(start, end + 1);
  const space = line.lastIndexOf(' ');
  const length = space > 0 ? space : line.lastIndexOf('/', line.length - 2) + 1;
  if (length > 0) return start + length;
  const splitsPair = (text.charCodeAt(end) & 0xfc00) === 0xdc00;
  return splitsPair ? end + 1 : end;
}

function lineSpans(text: string, width: number): Span[] {
  const spans: Span[] = [];
  for (let start = 0; start < text.length;) {
    const end = lineEnd(text, start, width);
    spans.push({ start, end });
    start = text[end] === ' ' ? end + 1 : end;
  }
  return spans;
}

/** A cell as lines of LaTeX, none wider than `width` ems. */
export function cellLines(phrase: Phrase, width: number): string[] {
  if (typeof phrase === 'string') {
    return lineSpans(phrase, width).map(({ start, end }) => latexText(phrase.slice(start, end)));
  }
  const { text, marked } = joined(phrase);
  const part = (from: number, to: number): string => latexText(text.slice(from, to));
  return lineSpans(text, width).map(({ start, end }) => {
    const [from, to] = [Math.max(start, marked.start), Math.min(end, marked.end)];
    if (from >= to) return part(start, end);
    return `${part(start, from)}\\underline{${part(from, to)}}${part(to, end)}`;
  });
}
