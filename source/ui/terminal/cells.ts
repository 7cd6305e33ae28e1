import { printable, textWidth } from '../../support/text.js';
import { applySgr, PLAIN, sgrBetween, type Style } from './style.js';

/** One row of the screen, by column. A wide glyph is followed by empty ones. */
export interface Cells {
  readonly glyphs: string[];
  readonly styles: Style[];
}

// eslint-disable-next-line no-control-regex
const sgr = /\x1b\[([\d;]*)m/g;

export function withoutSgr(line: string): string {
  return line.replace(sgr, '');
}

/** Nothing below the combining marks or among the arrows and box drawing joins its neighbour. */
const unjoined = /^[ -~\u00a0-\u00ac\u00ae-\u02ff\u0370-\u0482\u2010-\u2027\u2190-\u27ff]*$/;

let segmenter: Intl.Segmenter | undefined;

function append({ glyphs, styles }: Cells, text: string, style: Style): void {
  if (unjoined.test(text) && textWidth(text) === text.length) {
    for (let at = 0; at < text.length; at++) glyphs.push(text[at]);
  } else {
    segmenter ??= new Intl.Segmenter();
    for (const { segment } of segmenter.segment(printable(text))) {
      const width = textWidth(segment);
      for (let column = 0; column < width; column++) glyphs.push(column === 0 ? segment : '');
    }
  }
  while (styles.length < glyphs.length) styles.push(style);
}

/** Reads a line of text and colour codes. Any other control character is spelled out. */
export function cellsOf(line: string): Cells {
  const cells: Cells = { glyphs: [], styles: [] };
  const parts = line.split(sgr);
  let style = PLAIN;
  for (let at = 0; at < parts.length; at++) {
    if (at % 2 === 1) style = applySgr(style, parts[at]);
    else if (parts[at] !== '') append(cells, parts[at], style);
  }
  return cells;
}

/** Cuts or pads to `width`. */
export function resize({ glyphs, styles }: Cells, width: number): void {
  const length = glyphs.length;
  glyphs.length = styles.length = width;
  glyphs.fill(' ', length);
  styles.fill(PLAIN, length);
}

/** As text and colour codes, from the plain style and back to it. */
export function textOf({ glyphs, styles }: Cells): string {
  const text = glyphs.map((glyph, at) => sgrBetween(styles[at - 1] ?? PLAIN, styles[at]) + glyph);
  return text.join('') + sgrBetween(styles.at(-1) ?? PLAIN, PLAIN);
}
