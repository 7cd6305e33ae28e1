import stringWidth from 'string-width';

/** For a character class: the controls above ASCII's own, and what breaks or reorders a line. */
export const HIGH_CONTROLS = '\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069';
const unprintable = new RegExp(`[\0-\x1f${HIGH_CONTROLS}]`, 'g');
const shortEscapes = new Map([
  ['\n', '\\n'],
  ['\t', '\\t'],
  ['\r', '\\r'],
]);

function escapeCharacter(character: string): string {
  const code = character.charCodeAt(0);
  const digits = code.toString(16);
  const long = code < 0x100 ? `\\x${digits.padStart(2, '0')}` : `\\u${digits.padStart(4, '0')}`;
  return shortEscapes.get(character) ?? long;
}

/** Text that cannot act on a terminal: control characters are spelled out, as in `\x1b`. */
export function printable(text: string): string {
  return text.replace(unprintable, escapeCharacter);
}

/** Latin, Greek, Cyrillic and our own glyphs: one column each, so no need to segment. */
const narrow =
  /^[ -~\u00a1-\u00ac\u00af-\u02ff\u0370-\u0482\u2010-\u2027\u2190-\u2193\u21d0-\u21d5\u2500-\u259f▸◂▴▾◆●✓✗]*$/;

/** The columns that printable text takes in a terminal. */
export function textWidth(text: string): number {
  return narrow.test(text) ? text.length : stringWidth(text);
}

let segmenter: Intl.Segmenter | undefined;

function graphemes(text: string): string[] {
  segmenter ??= new Intl.Segmenter();
  return Array.from(segmenter.segment(text), ({ segment }) => segment);
}

/** Columns `from` to `to`. The half of a wide character that is cut becomes a space. */
export function sliceColumns(text: string, from: number, to: number): string {
  if (narrow.test(text)) return text.slice(Math.max(0, from), Math.max(0, to));
  let result = '';
  let column = 0;
  // Segmenting is slow on long text, and no sane grapheme has more units than this.
  for (const grapheme of graphemes(text.slice(0, Math.max(0, to) * 16))) {
    const end = column + textWidth(grapheme);
    if (column >= from && end <= to) result += grapheme;
    else result += ' '.repeat(Math.max(0, Math.min(end, to) - Math.max(column, from)));
    column = end;
    if (column > to) break;
  }
  return result;
}

/** At most `width` columns, ending in `…` if cut. */
export function cutEnd(text: string, width: number): string {
  if (textWidth(text) <= width) return text;
  return width < 1 ? '' : `${sliceColumns(text, 0, width - 1)}…`;
}

/** At most `width` columns, starting with `…` if cut. */
export function cutStart(text: string, width: number): string {
  const full = textWidth(text);
  if (full <= width) return text;
  return width < 1 ? '' : `…${sliceColumns(text, full - width + 1, full)}`;
}

/** At most `width` columns, keeping both ends, where long names usually differ. */
export function cutMiddle(text: string, width: number): string {
  const full = textWidth(text);
  if (full <= width || width < 5) return cutEnd(text, width);
  const tail = (width - 1) >> 1;
  return `${sliceColumns(text, 0, width - 1 - tail)}…${sliceColumns(text, full - tail, full)}`;
}

export function padEnd(text: string, width: number): string {
  return text + ' '.repeat(Math.max(0, width - textWidth(text)));
}

export function padStart(text: string, width: number): string {
  return ' '.repeat(Math.max(0, width - textWidth(text))) + text;
}

/** An arrow takes two columns in ASCII, and wrapped text must fit either way. */
const widestWidth = (word: string): number => textWidth(word) + (/[→⇒⇐]/.test(word) ? 1 : 0);

/** Breaks a paragraph at spaces, and inside a word only if the word is wider than a line. */
export function wrap(paragraph: string, width: number): string[] {
  const lines: string[] = [];
  let line = '';
  let used = 0;
  for (const word of paragraph.split(' ').flatMap((each) => breakWord(each, Math.max(2, width)))) {
    const needed = widestWidth(word);
    if (used > 0 && used + 1 + needed > width) {
      lines.push(line);
      line = '';
      used = 0;
    }
    line += used > 0 ? ` ${word}` : word;
    used += needed + (used > 0 ? 1 : 0);
  }
  return [...lines, line];
}

function breakWord(word: string, width: number): string[] {
  if (textWidth(word) <= width) return [word];
  const parts = [''];
  for (const character of word) {
    if (textWidth(parts[parts.length - 1] + character) > width) parts.push('');
    parts[parts.length - 1] += character;
  }
  return parts;
}

/** A piece of the user's text, short and safe enough for a message. */
export function excerpt(text: string, width = 40): string {
  return cutEnd(printable(text.slice(0, 200)), width);
}
