/** A grid as a `longtable` that stays on the page. All widths are in ems. */
import type { GridBlock, Phrase } from '../document.js';
import { cellLines, phraseWidth } from './cell.js';

/** The text width of our page, less a little for rules. */
export const PAGE_WIDTH = 49;
const COLUMN_GAP = 1.2;
/** Columns are measured on this many rows, so that a long grid need not be held in memory. */
const MEASURED_ROWS = 2000;
/** Room for counters such as the step, which go on growing after the rows that were measured. */
const GROWTH = 2.5;
/** For a column of a classic table, whose long name must not crowd out the rest. */
const WIDEST_ENTRY = 16;

type Row = readonly Phrase[];

export function* latexGrid(block: GridBlock): Generator<string> {
  const { header, groups } = block;
  const source = block.rows[Symbol.iterator]();
  const held: Row[] = [];
  const most = groups ? Infinity : MEASURED_ROWS;
  for (let next = source.next(); !next.done; next = source.next()) {
    if (held.push(next.value) === most) break;
  }
  const spare = held.length === most ? GROWTH : 0;
  const widths = header.map((title, column) =>
    held.reduce(
      (width, row) => Math.max(width, phraseWidth(row[column]) + spare),
      phraseWidth(title),
    ),
  );
  if (groups) {
    yield* bands(
      header,
      groups,
      held,
      widths.map((width) => Math.min(width, WIDEST_ENTRY)),
    );
    return;
  }
  const fitted = fittedWidths(widths);
  yield `\\begin{longtable}[l]{${'l'.repeat(header.length)}}`;
  yield* headLines(header, fitted);
  let isFirst = true;
  for (const rows of [held, { [Symbol.iterator]: () => source }]) {
    for (const row of rows) {
      if (block.hasParts && row[0] !== '' && !isFirst) yield '\\hline';
      isFirst = false;
      yield* rowLines(row, fitted);
    }
  }
  yield '\\end{longtable}';
}

/** Narrow columns keep their width, and the wide ones share what is left equally. */
function fittedWidths(widths: readonly number[]): number[] {
  let room = PAGE_WIDTH - COLUMN_GAP * widths.length;
  const fitted = [...widths];
  const order = widths.map((_, column) => column).sort((a, b) => widths[a] - widths[b]);
  order.forEach((column, done) => {
    const share = room / (widths.length - done);
    fitted[column] = done === order.length - 1 ? share : Math.min(widths[column], share);
    room -= fitted[column];
  });
  return fitted;
}

function* rowLines(row: Row, widths: readonly number[]): Generator<string> {
  const cells = row.map((cell, column) => cellLines(cell, widths[column]));
  const height = cells.reduce((most, lines) => Math.max(most, lines.length), 1);
  for (let line = 0; line < height; line++) {
    yield `${cells.map((lines) => lines.at(line) ?? '').join(' & ')} \\\\`;
  }
}

function headLines(header: Row, widths: readonly number[]): string[] {
  return [...rowLines(header, widths), '\\hline', '\\endhead'];
}

/** A table wider than the page is cut into bands of columns, each after the first column. */
function* bands(
  header: Row,
  groups: readonly string[],
  rows: readonly Row[],
  widths: readonly number[],
): Generator<string> {
  // A title may be wider than the columns under it.
  const room = PAGE_WIDTH - widths[0] - COLUMN_GAP - phraseWidth('ACTION');
  for (let next = 1; next < header.length;) {
    const columns = [0];
    for (let used = 0; next < header.length && used + widths[next] <= room; next++) {
      used += widths[next] + COLUMN_GAP;
      columns.push(next);
    }
    const pick = <Value>(all: readonly Value[]): Value[] => columns.map((column) => all[column]);
    yield* groupLines(pick(groups));
    yield* headLines(pick(header), pick(widths));
    for (const row of rows) yield* rowLines(pick(row), pick(widths));
    yield '\\end{longtable}';
  }
}

function groupLines(groups: readonly string[]): string[] {
  const titles = [...new Set(groups)];
  const sizes = titles.map((title) => groups.filter((group) => group === title).length);
  const spans = titles.map((title, at) => {
    const border = at < titles.length - 1 ? '|' : '';
    return title && `\\multicolumn{${sizes[at]}}{c${border}}{${title}}`;
  });
  const columns = sizes.map((size) => 'c'.repeat(size)).join('|');
  return [`\\begin{longtable}[l]{${columns}}`, `${spans.join(' & ')} \\\\`];
}
