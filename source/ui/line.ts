import { printable, sliceColumns, textWidth } from '../support/text.js';

/** What a colour means. The theme decides which colour that is. */
export type Tone =
  'shift' | 'reduce' | 'goto' | 'conflict' | 'error' | 'accept' | 'focus' | 'faint';

export interface Look {
  readonly tone?: Tone;
  readonly bold?: boolean;
  readonly inverse?: boolean;
  readonly underline?: boolean;
}

/** Printable text with one look. */
export interface Piece extends Look {
  readonly text: string;
}

/** One row of a pane. */
export type Line = readonly Piece[];

/** Every piece is made here, so no control character can reach the screen. */
export function piece(text: string, look?: Look | Tone): Piece {
  return { ...(typeof look === 'string' ? { tone: look } : look), text: printable(text) };
}

export function gap(width: number): Piece {
  return { text: ' '.repeat(Math.max(0, width)) };
}

export function lineWidth(line: Line): number {
  return line.reduce((sum, { text }) => sum + textWidth(text), 0);
}

/** Columns `from` to `to` of a line. */
export function sliceLine(line: Line, from: number, to: number): Line {
  const slice: Piece[] = [];
  let column = 0;
  for (const each of line) {
    if (column >= to) break;
    const end = column + textWidth(each.text);
    if (column >= from && end <= to) slice.push(each);
    else if (end > from) {
      slice.push({ ...each, text: sliceColumns(each.text, from - column, to - column) });
    }
    column = end;
  }
  return slice;
}

/** Exactly `width` columns: padded, or cut with `…`. */
export function fitLine(line: Line, width: number): Line {
  const used = lineWidth(line);
  if (used <= width) return [...line, gap(width - used)];
  return width < 1 ? [] : [...sliceLine(line, 0, width - 1), piece('…', 'faint')];
}
