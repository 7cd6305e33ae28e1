import type { IBufferCell, IBufferLine, Terminal } from '@xterm/headless';
import { hexColour, paletteColour, type Scheme } from './colours.js';
import { CELL, isStroke, strokeOf } from './grid.js';

/** Neighbouring cells that can be drawn as one element. */
interface Run {
  readonly column: number;
  readonly ink: string;
  readonly paper: string;
  readonly isBold: boolean;
  readonly isDim: boolean;
  readonly isUnderlined: boolean;
  readonly glyphs: string[];
}

/** What is on a screen. Backgrounds must be drawn before anything else. */
export interface Picture {
  readonly backgrounds: readonly string[];
  readonly marks: readonly string[];
}

function runOf(cell: IBufferCell, column: number, scheme: Scheme): Run {
  const colour = (value: number, isRgb: boolean) =>
    isRgb ? hexColour(value) : paletteColour(value, scheme);
  const front = cell.isFgDefault() ? scheme.foreground : colour(cell.getFgColor(), cell.isFgRGB());
  const back = cell.isBgDefault() ? scheme.background : colour(cell.getBgColor(), cell.isBgRGB());
  return {
    column,
    ink: cell.isInverse() ? back : front,
    paper: cell.isInverse() ? front : back,
    isBold: cell.isBold() !== 0,
    isDim: cell.isDim() !== 0,
    isUnderlined: cell.isUnderline() !== 0,
    glyphs: [cell.getWidth() === 0 ? '' : cell.getChars() || ' '],
  };
}

function canJoin(run: Run, next: Run): boolean {
  const looks = ['ink', 'paper', 'isBold', 'isDim', 'isUnderlined'] as const;
  if (looks.some((look) => run[look] !== next[look])) return false;
  const [first, glyph] = [run.glyphs[0], next.glyphs[0]];
  if (isStroke(first) || isStroke(glyph)) return first === glyph && '─━'.includes(glyph);
  // Some viewers heed only the first position of a text, so each word has its own.
  if ((first === ' ') !== (glyph === ' ')) return false;
  // SVG gives a position to each code unit, so a longer glyph stands alone.
  return glyph === '' || (first.length === 1 && glyph.length === 1);
}

function runsOf(line: IBufferLine, columns: number, scheme: Scheme): Run[] {
  const runs: Run[] = [];
  for (let column = 0; column < columns; column++) {
    const next = runOf(line.getCell(column)!, column, scheme);
    const last = runs.at(-1);
    if (last && canJoin(last, next)) last.glyphs.push(next.glyphs[0]);
    else runs.push(next);
  }
  return runs;
}

export function escapeXml(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

function box({ column, glyphs }: Run, y: number, height: number, fill: string): string {
  return `<path d="M${column * CELL.width} ${y}h${glyphs.length * CELL.width}v${height}H${column * CELL.width}" fill="${fill}"/>`;
}

function marksOf(run: Run, row: number, scheme: Scheme): string[] {
  const { column, glyphs, ink } = run;
  const dim = run.isDim ? ' opacity=".6"' : '';
  if (isStroke(glyphs[0])) {
    const { path, weight } = strokeOf(glyphs[0], column, row, glyphs.length);
    return [
      `<path d="${path}" stroke="${ink}"${weight > 1 ? ` stroke-width="${weight}"` : ''}${dim}/>`,
    ];
  }
  const baseline = row * CELL.height + 15;
  const marks = run.isUnderlined ? [box(run, baseline + 3, 1, ink)] : [];
  const xs = glyphs.flatMap((glyph, at) => (glyph.trim() ? [(column + at) * CELL.width] : []));
  if (xs.length === 0) return marks;
  const look = `${ink === scheme.foreground ? '' : ` style="fill:${ink}"`}${run.isBold ? ' class="b"' : ''}${dim}`;
  const text = escapeXml(glyphs.map((glyph) => glyph.trim()).join(''));
  return [...marks, `<text x="${xs.join(' ')}" y="${baseline}"${look}>${text}</text>`];
}

/** The SVG elements for a terminal's screen, with every glyph placed on the grid. */
export function pictureOf(terminal: Terminal, scheme: Scheme): Picture {
  const { active } = terminal.buffer;
  const backgrounds: string[] = [];
  const marks: string[] = [];
  for (let row = 0; row < terminal.rows; row++) {
    for (const run of runsOf(active.getLine(active.baseY + row)!, terminal.cols, scheme)) {
      if (run.paper !== scheme.background) {
        backgrounds.push(box(run, row * CELL.height, CELL.height, run.paper));
      }
      marks.push(...marksOf(run, row, scheme));
    }
  }
  return { backgrounds, marks };
}
