/** From a call's options to the grammar, table and input that they name. */
import { existsSync } from 'node:fs';
import { aboutGrammar } from '../grammar/about.js';
import { styles, type Grammar, type Method, type Style } from '../grammar/grammar.js';
import { readLevels } from '../grammar/precedence.js';
import { readGrammar } from '../grammar/read.js';
import type { Scanning } from '../input/read.js';
import { changeTable, type Input, type Run } from '../parse/run.js';
import type { Job } from '../support/job.js';
import { Problem } from '../support/problem.js';
import type { Source } from '../support/source-text.js';
import { buildTable } from '../table/build.js';
import { flipText, readFlip, withFlip } from '../table/flips.js';
import type { Table } from '../table/table.js';
import type { Call } from './call.js';
import { bundledScannerPath } from './examples.js';
import { grammarPath, isTerminalStream, readSource, readStandardInput } from './files.js';

/** How long to wait for a pipe that was not asked for, which under `ssh` never ends. */
const PIPE_PATIENCE = 1000;

export function loadGrammar(call: Call, name: string, style?: Style): Grammar {
  return grammarFrom(call, readSource(grammarPath(name), call.limits, name), style);
}

export function grammarFrom(call: Call, source: Source, style?: Style): Grammar {
  return readGrammar(source, {
    style: call.choice('style', styles) ?? style,
    symbols: call.choice('symbols', ['words', 'letters'] as const),
  });
}

export function firstMethod(call: Call, grammar: Grammar): Method {
  return call.method('method') ?? grammar.directives.method ?? 'lalr';
}

export function* loadTable(call: Call, grammar: Grammar): Job<Table> {
  const method = firstMethod(call, grammar);
  const text = call.value('precedence');
  const levels = text === undefined ? undefined : readLevels(grammar, text, '--precedence');
  return yield* withFlips(call, yield* buildTable(grammar, method, call.limits, levels), 'resolve');
}

export function wantsSideB(call: Call): boolean {
  const options = ['vs-resolve', 'vs-precedence', 'vs-method', 'vs-grammar'] as const;
  return options.some((name) => call.has(name));
}

/** Side A with what the `--vs-` options change. */
export function* loadSideB(call: Call, a: Table): Job<Table> {
  const name = call.value('vs-grammar');
  const grammar = name === undefined ? a.grammar : loadGrammar(call, name, a.grammar.style);
  const ownMethod =
    name === undefined || call.has('method') ? undefined : (grammar.directives.method ?? 'lalr');
  const method = call.method('vs-method') ?? ownMethod;
  const text = call.value('vs-precedence');
  const levels = text === undefined ? undefined : readLevels(grammar, text, '--vs-precedence');
  return yield* withFlips(
    call,
    yield* changeTable(a, { grammar, method, levels }, call.limits),
    'vs-resolve',
  );
}

function* withFlips(call: Call, table: Table, option: 'resolve' | 'vs-resolve'): Job<Table> {
  if (!call.has(option)) return table;
  const asked = call.values(option).map((text) => readFlip(table, text, `--${option}`));
  const flips = asked.reduce(withFlip, [...table.resolution.flips]);
  return yield* changeTable(table, { flips }, call.limits);
}

/** A flip for one visit names a step, which only the parse can confirm. */
export function checkVisits({ trace }: Run, option: string): void {
  const { grammar, table, visits } = trace;
  const missed = table.resolution.flips.find(({ step }) => step !== undefined && !visits.has(step));
  if (!missed) return;
  throw new Problem(
    `${option} ${flipText(grammar, missed)}: step ${missed.step} does not read that cell`,
  );
}

export function loadScanning(call: Call): Scanning {
  const name = call.value('lexer');
  const patterns = call.values('token');
  if (name === undefined) return { patterns };
  const path = existsSync(name) ? name : (bundledScannerPath(name) ?? name);
  return { patterns, lexer: readSource(path, call.limits, name) };
}

export async function readInputFile(call: Call, path: string): Promise<Source> {
  const piped = path === '-' ? await readStandardInput(call.limits) : undefined;
  return piped ?? readSource(path, call.limits);
}

/** The input given in any way, else what is piped in, else the grammar's own first sample. */
export async function loadInput(call: Call, grammar: Grammar): Promise<Input | undefined> {
  const [file, log] = [call.value('input-file'), call.value('yydebug')];
  if ([call.input, file, log].filter((each) => each !== undefined).length > 1) {
    throw new Problem('there is more than one input', {
      hint: 'give only one of INPUT, --input-file and --yydebug',
    });
  }
  const scanning = loadScanning(call);
  const path = file ?? log;
  if (path !== undefined)
    return { source: await readInputFile(call, path), scanning, isLog: log !== undefined };
  const mayRead = call.input === undefined && !isTerminalStream('stdin');
  const piped = mayRead ? await readStandardInput(call.limits, PIPE_PATIENCE) : undefined;
  if (piped) return { source: piped, scanning };
  const text = call.input ?? aboutGrammar(grammar.source).inputs.at(0);
  return text === undefined ? undefined : { source: { name: 'input', text }, scanning };
}

export async function requireInput(call: Call, grammar: Grammar): Promise<Input> {
  const input = await loadInput(call, grammar);
  if (input) return input;
  throw new Problem('there is no input to parse', {
    hint: 'give it after the grammar, or with --input-file; "" is the empty input',
  });
}
