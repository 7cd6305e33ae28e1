/** A grid as a table that stays on the page. All widths are in ems. */
import type { GridBlock, Phrase } from '../document.js';
import { cellLines, phraseWidth } from './cell.js';

/** The text width of our page, less a little for rules. */
export const PAGE_WIDTH = 49;
const COLUMN_GAP = 1.2;
/** Up to this many lines make a plain `tabular`, which fits in a slide or a float too. */
const SHORT_TABLE = 30;
/** Columns are measured on this many rows, so that a long grid need not be held in memory. */
const MEASURED_ROWS = 2000;
/** Room for counters such as the step, which go on growing after the rows that were measured. */
const GROWTH = 2.5;
/** For a column of a classic table, whose long name must not crowd out the rest. */
const WIDEST_ENTRY = 16;

type Row = readonly Phrase[];

interface Column {
  readonly width: number;
  readonly align: 'l' | 'c';
  readonly hasBorder?: boolean;
}

export function* latexGrid(block: GridBlock): Generator<string> {
  const { header, groups, hasParts } = block;
  const [measured, rows] = peeked(block.rows, groups ? Infinity : MEASURED_ROWS);
  const spare = !groups && measured.length === MEASURED_ROWS ? GROWTH : 0;
  const widths = header.map((title, column) =>
    measured.reduce(
      (width, row) => Math.max(width, phraseWidth(row[column]) + spare),
      phraseWidth(title),
    ),
  );
  if (groups) {
    yield* bands(header, groups, measured, widths);
    return;
  }
  const columns = fittedWidths(widths, spare > 0).map((width): Column => ({ width, align: 'l' }));
  yield* tableLines(columns, bodyLines([header], columns), bodyLines(rows, columns, hasParts));
}

/** The first `count` values, and all of them, from a source that can be read only once. */
function peeked<Value>(values: Iterable<Value>, count: number): [Value[], Iterable<Value>] {
  const source = values[Symbol.iterator]();
  const first: Value[] = [];
  for (let next = source.next(); !next.done; next = source.next()) {
    if (first.push(next.value) === count) break;
  }
  function* all(): Generator<Value> {
    yield* first;
    yield* { [Symbol.iterator]: () => source };
  }
  return [first, all()];
}

/** Narrow columns keep their width, and the wide ones share what is left equally. */
function fittedWidths(widths: readonly number[], fillsPage: boolean): number[] {
  let room = PAGE_WIDTH - COLUMN_GAP * widths.length;
  const fitted = [...widths];
  const order = widths.map((_, column) => column).sort((a, b) => widths[a] - widths[b]);
  order.forEach((column, done) => {
    const share = room / (widths.length - done);
    const takesRest = fillsPage && done === order.length - 1;
    fitted[column] = takesRest ? share : Math.min(widths[column], share);
    room -= fitted[column];
  });
  return fitted;
}

function* bodyLines(
  rows: Iterable<Row>,
  columns: readonly Column[],
  hasParts = false,
): Generator<string> {
  let isFirst = true;
  for (const row of rows) {
    if (hasParts && row[0] !== '' && !isFirst) yield '\\hline';
    isFirst = false;
    const cells = row.map((cell, column) => cellLines(cell, columns[column].width));
    const height = cells.reduce((most, lines) => Math.max(most, lines.length), 1);
    for (let line = 0; line < height; line++) {
      yield `${cells.map((lines) => lines.at(line) ?? '').join(' & ')} \\\\`;
    }
  }
}

/** A `longtable` gets fixed widths, or its columns would line up only on a second run. */
function* tableLines(
  columns: readonly Column[],
  head: Iterable<string>,
  body: Iterable<string>,
): Generator<string> {
  const [first, lines] = peeked(body, SHORT_TABLE + 1);
  const isLong = first.length > SHORT_TABLE;
  const layout = columns
    .map(({ align, width, hasBorder }) => {
      const kind = isLong ? `w{${align}}{${width.toFixed(1)}em}` : align;
      return hasBorder ? `${kind}|` : kind;
    })
    .join('');
  yield isLong ? `\\begin{longtable}[l]{${layout}}` : `\\begin{tabular}{${layout}}`;
  yield* head;
  yield isLong ? '\\hline \\endhead' : '\\hline';
  yield* lines;
  yield isLong ? '\\end{longtable}' : '\\end{tabular}';
}

/** A table wider than the page is cut into bands of columns, each after the first column. */
function* bands(
  header: Row,
  groups: readonly string[],
  rows: readonly Row[],
  natural: readonly number[],
): Generator<string> {
  const widths = natural.map((width) => Math.min(width, WIDEST_ENTRY));
  for (let next = 1; next < header.length;) {
    if (next > 1) yield '';
    const chosen = [0, next++];
    const pick = <Value>(all: readonly Value[]): Value[] => chosen.map((column) => all[column]);
    for (; next < header.length; next++) {
      chosen.push(next);
      if (totalWidth(groupedColumns(pick(groups), pick(widths))) <= PAGE_WIDTH) continue;
      chosen.pop();
      break;
    }
    const columns = groupedColumns(pick(groups), pick(widths));
    const head = [titlesLine(pick(groups)), ...bodyLines([pick(header)], columns)];
    yield* tableLines(columns, head, bodyLines(rows.map(pick), columns));
  }
}

function totalWidth(columns: readonly Column[]): number {
  return columns.reduce((sum, { width }) => sum + width + COLUMN_GAP, 0);
}

const sizeOf = (groups: readonly string[], title: string): number =>
  groups.filter((group) => group === title).length;

/** Wide enough for the titles over them, with a border after each group but the last. */
function groupedColumns(groups: readonly string[], widths: readonly number[]): Column[] {
  return groups.map((title, at) => ({
    width: Math.max(widths[at], phraseWidth(title) / sizeOf(groups, title)),
    align: 'c',
    hasBorder: at < groups.length - 1 && groups[at + 1] !== title,
  }));
}

function titlesLine(groups: readonly string[]): string {
  const spans = [...new Set(groups)].map((title) => {
    const border = title === groups.at(-1) ? '' : '|';
    return title && `\\multicolumn{${sizeOf(groups, title)}}{c${border}}{${title}}`;
  });
  return `${spans.join(' & ')} \\\\`;
}
