import { cellsOf, resize, textOf, type Cells } from '../cells.js';
import { PLAIN, sgrBetween } from '../style.js';

type Transformer = (line: string, index: number) => string;

/** Edges as Ink gives them: absent where there is no limit, and without `x2` and `y2`. */
interface Clip {
  readonly x1?: number;
  readonly x2?: number;
  readonly y1?: number;
  readonly y2?: number;
}

/**
 * In the bundle, this takes the place of Ink's `Output`, which lays pieces of text over each other
 * to make a frame. Ink's own segments and measures every character of every frame.
 */
export default class Output {
  private readonly width: number;
  private readonly rows: Cells[];
  private readonly clips: Clip[] = [];

  constructor({ width, height }: { width: number; height: number }) {
    this.width = width;
    this.rows = Array.from({ length: height }, () => {
      const row = cellsOf('');
      resize(row, width);
      return row;
    });
  }

  clip(clip: Clip): void {
    this.clips.push(clip);
  }

  unclip(): void {
    this.clips.pop();
  }

  write(x: number, y: number, text: string, options: { transformers: Transformer[] }): void {
    const { x1 = 0, x2 = this.width, y1 = 0, y2 = this.rows.length } = this.clips.at(-1) ?? {};
    text.split('\n').forEach((line, index) => {
      const row = y + index;
      if (row < Math.max(0, y1) || row >= Math.min(this.rows.length, y2)) return;
      const cells = cellsOf(options.transformers.reduce((each, apply) => apply(each, index), line));
      overlay(this.rows[row], cells, x, Math.max(0, x1), Math.min(this.width, x2));
    });
  }

  get(): { output: string; height: number } {
    const lines = this.rows.map((row) => {
      const text = textOf(row, 0, this.width, PLAIN);
      return text + sgrBetween(row.styles.at(-1) ?? PLAIN, PLAIN);
    });
    return { output: lines.join('\n'), height: lines.length };
  }
}

/** Puts `cells` at column `x`, between two edges. A wide glyph that is cut becomes spaces. */
function overlay(row: Cells, cells: Cells, x: number, left: number, right: number): void {
  const from = Math.max(x, left);
  const to = Math.min(x + cells.glyphs.length, right);
  if (from >= to) return;
  for (const edge of [from, to]) {
    blankGlyphAcross(row.glyphs, edge);
    blankGlyphAcross(cells.glyphs, edge - x);
  }
  for (let column = from; column < to; column++) {
    row.glyphs[column] = cells.glyphs[column - x];
    row.styles[column] = cells.styles[column - x];
  }
}

function blankGlyphAcross(glyphs: string[], edge: number): void {
  if (glyphs.at(edge) !== '') return;
  const start = glyphs.findLastIndex((glyph, at) => at < edge && glyph !== '');
  glyphs[start] = ' ';
  for (let at = start + 1; glyphs[at] === ''; at++) glyphs[at] = ' ';
}
