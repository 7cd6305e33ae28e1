/**
 * Breaks a cell into lines. TeX could do that in a `p` column, but it breaks neither a long name
 * nor a cell that is taller than the page.
 */
import type { Phrase } from '../document.js';
import { emWidth, latexText } from './text.js';

interface Word {
  readonly text: string;
  readonly isMarked: boolean;
}

export function phraseWidth(phrase: Phrase): number {
  if (typeof phrase === 'string') return emWidth(phrase);
  return emWidth(`${phrase.before} ${phrase.handle} ${phrase.after}`);
}

/** The words of a text, each cut into pieces that fit. A list such as `a/b` is cut at a slash. */
export function fittingWords(text: string, width: number): string[] {
  return text.split(' ').flatMap((word) => {
    if (emWidth(word) <= width) return word || [];
    const parts = word
      .split(/(?<=\/)/)
      .flatMap((part) => (emWidth(part) > width ? [...part] : part));
    return filled(parts, width, emWidth).map((piece) => piece.join(''));
  });
}

/** Puts as many parts on each line as fit, and at least one. */
function filled<Part>(parts: Part[], width: number, measure: (part: Part) => number): Part[][] {
  const lines: Part[][] = [];
  let used = Infinity;
  for (const part of parts) {
    const needed = measure(part);
    if (used + needed > width) {
      lines.push([]);
      used = 0;
    }
    lines[lines.length - 1].push(part);
    used += needed;
  }
  return lines;
}

function lineText(words: readonly Word[]): string {
  return words
    .map(({ text, isMarked }, at) => {
      const opens = isMarked && !words[at - 1]?.isMarked;
      const closes = isMarked && !words[at + 1]?.isMarked;
      return `${opens ? '\\underline{' : ''}${latexText(text)}${closes ? '}' : ''}`;
    })
    .join(' ');
}

/** A cell as lines of LaTeX, none wider than `width` ems. */
export function cellLines(phrase: Phrase, width: number): string[] {
  if (typeof phrase === 'string' && emWidth(phrase) <= width) return [latexText(phrase)];
  const parts =
    typeof phrase === 'string' ? [phrase] : [phrase.before, phrase.handle, phrase.after];
  const words = parts.flatMap((part, at) =>
    fittingWords(part, width).map((text) => ({ text, isMarked: at === 1 })),
  );
  const space = emWidth(' ');
  return filled(words, width + space, ({ text }) => emWidth(text) + space).map(lineText);
}
