import { matchGrammars } from '../grammar/matching.js';
import { startRun, type Input } from '../parse/run.js';
import type { Trace } from '../parse/trace.js';
import type { Job } from '../support/job.js';
import type { Limits } from '../support/limits.js';
import { Problem } from '../support/problem.js';
import { lineCount, lineSpan, lineText, type Source } from '../support/source-text.js';
import type { Table } from '../table/table.js';
import { compare, type Comparison } from './compare.js';

export interface ChangedLine {
  readonly line: number;
  readonly text: string;
  /** A problem stands for a side whose grammar has no token for some of the text. */
  readonly sides: readonly (Trace | Problem)[];
  readonly comparison?: Comparison;
}

export interface LineChanges {
  readonly source: Source;
  /** How many lines both sides, or one, could parse. Blank lines do not count. */
  readonly compared: number;
  readonly changed: readonly ChangedLine[];
  /** The lines that neither side could split into tokens. */
  readonly unreadable: readonly Problem[];
}

/** Parses each line of a file under two tables. */
export function* compareLines(a: Table, b: Table, input: Input, limits: Limits): Job<LineChanges> {
  const { source } = input;
  const matching = matchGrammars(a.grammar, b.grammar);
  const changed: ChangedLine[] = [];
  const unreadable: Problem[] = [];
  let compared = 0;
  for (let line = 1; line <= lineCount(source); line++) {
    const text = lineText(source, line);
    if (!text.trim()) continue;
    yield { task: 'comparing lines', done: line, total: lineCount(source) };
    const [x, y] = [
      yield* parseLine(a, input, line, limits),
      yield* parseLine(b, input, line, limits),
    ];
    if (x instanceof Problem && y instanceof Problem) {
      unreadable.push(x);
      continue;
    }
    compared++;
    const comparison =
      x instanceof Problem || y instanceof Problem ? undefined : compare(x, y, matching);
    if (!comparison || comparison.divergence !== undefined) {
      changed.push({ line, text, sides: [x, y], comparison });
    }
  }
  return { source, compared, changed, unreadable };
}

function* parseLine(
  table: Table,
  { source, scanning }: Input,
  line: number,
  limits: Limits,
): Job<Trace | Problem> {
  const alone = { name: source.name, text: lineText(source, line) };
  try {
    return (yield* startRun(table, { source: alone, scanning }, limits)).trace;
  } catch (error) {
    if (!(error instanceof Problem) || error.place?.source !== alone) throw error;
    const { start } = lineSpan(source, line);
    const place = { source, start: start + error.place.start, end: start + error.place.end };
    return new Problem(error.message, { place, hint: error.hint });
  }
}
