import { textWidth } from '../../../support/text.js';
import { cellsOf, resize, textOf, withoutSgr, type Cells } from '../cells.js';
import { PLAIN } from '../style.js';

type Transformer = (line: string, index: number) => string;

/** Edges as Ink gives them: absent where there is no limit, and without `x2` and `y2`. */
interface Clip {
  readonly x1?: number;
  readonly x2?: number;
  readonly y1?: number;
  readonly y2?: number;
}

/** Text and colour codes that end in the plain style, and the columns that they take. */
interface Row {
  readonly text: string;
  readonly width: number;
}

/**
 * In the bundle, this takes the place of Ink's `Output`, which lays pieces of text over each other
 * to make a frame. Ink's own segments and measures every character of every frame; this one joins
 * strings, and looks at cells only where pieces overlap or are clipped.
 */
export default class Output {
  private readonly width: number;
  private readonly rows: Row[];
  private readonly clips: Clip[] = [];

  constructor({ width, height }: { width: number; height: number }) {
    this.width = width;
    this.rows = Array.from({ length: height }, () => ({ text: '', width: 0 }));
  }

  clip(clip: Clip): void {
    this.clips.push(clip);
  }

  unclip(): void {
    this.clips.pop();
  }

  write(x: number, y: number, block: string, options: { transformers: Transformer[] }): void {
    const { rows } = this;
    const { x1 = 0, x2 = this.width, y1 = 0, y2 = rows.length } = this.clips.at(-1) ?? {};
    block.split('\n').forEach((line, index) => {
      const at = y + index;
      if (at < Math.max(0, y1) || at >= Math.min(rows.length, y2)) return;
      const text = options.transformers.reduce((each, apply) => apply(each, index), line);
      const end = x + textWidth(withoutSgr(text));
      const from = Math.max(x, x1, 0);
      const to = Math.min(end, x2, this.width);
      if (from >= to) return;
      const row = rows[at];
      rows[at] =
        from === x && to === end && x >= row.width
          ? { text: row.text + ' '.repeat(x - row.width) + text, width: end }
          : overlaid(row, cellsOf(text), x, from, to);
    });
  }

  get(): { output: string; height: number } {
    return { output: this.rows.map(({ text }) => text).join('\n'), height: this.rows.length };
  }
}

/** Columns `from` to `to` come from `over`, which starts at `x`. A cut glyph becomes spaces. */
function overlaid(row: Row, over: Cells, x: number, from: number, to: number): Row {
  const width = Math.max(row.width, to);
  const cells = cellsOf(row.text);
  resize(cells, width);
  for (const edge of [from, to]) {
    blankGlyphAcross(cells.glyphs, edge);
    blankGlyphAcross(over.glyphs, edge - x);
  }
  for (let column = from; column < to; column++) {
    cells.glyphs[column] = over.glyphs[column - x] ?? ' ';
    cells.styles[column] = over.styles[column - x] ?? PLAIN;
  }
  return { text: textOf(cells), width };
}

function blankGlyphAcross(glyphs: string[], edge: number): void {
  if (glyphs.at(edge) !== '') return;
  const start = glyphs.findLastIndex((glyph, at) => at < edge && glyph !== '');
  glyphs[start] = ' ';
  for (let at = start + 1; glyphs[at] === ''; at++) glyphs[at] = ' ';
}
