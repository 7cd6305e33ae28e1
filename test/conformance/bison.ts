/** Runs the installed Bison and reads its XML report. */
import { XMLParser } from 'fast-xml-parser';
import { execFile } from 'node:child_process';
import { readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { ConflictCounts } from '../../source/table/cell.js';

export const lrTypes = { lalr: 'lalr', ielr: 'ielr', lr1: 'canonical-lr' } as const;
export type BisonMethod = keyof typeof lrTypes;

export interface Outcome {
  readonly succeeded: boolean;
  readonly stdout: string;
  readonly stderr: string;
}

export function run(command: string, args: readonly string[], input = ''): Promise<Outcome> {
  const options = { maxBuffer: Infinity, env: { ...process.env, LC_ALL: 'C' } };
  return new Promise((resolve) => {
    const child = execFile(command, args, options, (error, stdout, stderr) =>
      resolve({ succeeded: !error, stdout, stderr: stderr || (error?.message ?? '') }),
    );
    child.stdin?.on('error', () => undefined).end(input);
  });
}

export interface ReportedRule {
  readonly lhs: string;
  readonly rhs: readonly string[];
  readonly isUseless: boolean;
}

/** Actions are `s3`, `r2`, `acc` or `err`, and a goto is written as a shift. */
export interface ReportedState {
  /** By symbol. A cell that holds the default reduction may be left out. */
  readonly cells: ReadonlyMap<string, string>;
  readonly fallback: string;
}

export interface Report {
  /** By number. The undefined token is not reported. */
  readonly symbols: ReadonlyMap<number, string>;
  readonly rules: readonly ReportedRule[];
  readonly states: readonly ReportedState[];
  /** Bison is silent about a count that is zero, or that `%expect` gives. */
  readonly conflicts: Partial<ConflictCounts>;
}

/** Bison's report on a file, or else its complaint. */
export async function reportOn(
  path: string,
  method: BisonMethod,
  folder: string,
): Promise<Report | string> {
  const xmlPath = join(folder, 'report.xml');
  await rm(xmlPath, { force: true });
  const { stderr } = await run('bison', [
    `-Flr.type=${lrTypes[method]}`,
    `--xml=${xmlPath}`,
    `--output=${join(folder, 'unused.c')}`,
    // The report comes before the parser, and with no skeleton no file can be written elsewhere.
    '--skeleton=/dev/null',
    '-fno-caret',
    path,
  ]);
  const xml = await readFile(xmlPath, 'utf8').catch(() => undefined);
  if (xml === undefined) return stderr.split('\n').find((line) => line.includes('error')) ?? stderr;
  const [head, ...states] = xml.replace(/<itemset>.*?<\/itemset>/gs, '').split(/(?=<state )/);
  const conflicts = {
    shiftReduce: countIn(stderr, 'shift/reduce'),
    reduceReduce: countIn(stderr, 'reduce/reduce'),
  };
  return { ...readGrammarPart(head), states: states.map(readState), conflicts };
}

function countIn(stderr: string, kind: string): number | undefined {
  const match = new RegExp(`(\\d+) ${kind} conflict|${kind} conflicts: (\\d+) found`).exec(stderr);
  return match ? Number(match[1] ?? match[2]) : undefined;
}

const repeated = ['rule', 'symbol', 'terminal', 'nonterminal', 'transition', 'error', 'reduction'];
const parser = new XMLParser({
  ignoreAttributes: false,
  attributeNamePrefix: '',
  parseTagValue: false,
  jPath: false,
  isArray: (name, _path, _isLeaf, isAttribute) => !isAttribute && repeated.includes(name),
});

type Attributes = Record<string, string>;

/** One state at a time keeps a report of 55 MB within memory. */
function element<Shape>(xml: string, name: string): Shape {
  const text = xml.slice(xml.indexOf(`<${name}>`), xml.indexOf(`</${name}>`));
  return parser.parse(`${text}</${name}>`)[name];
}

function readGrammarPart(xml: string): Pick<Report, 'symbols' | 'rules'> {
  const { rules, terminals, nonterminals } = element<{
    rules: { rule: { lhs: string; rhs: { symbol?: string[] }; usefulness: string }[] };
    terminals: { terminal: Attributes[] };
    nonterminals: { nonterminal: Attributes[] };
  }>(xml, 'grammar');
  const symbols = [...terminals.terminal, ...nonterminals.nonterminal];
  return {
    symbols: new Map(symbols.map((symbol) => [Number(symbol['symbol-number']), symbol.name])),
    rules: rules.rule.map(({ lhs, rhs, usefulness }) => ({
      lhs,
      rhs: rhs.symbol ?? [],
      isUseless: usefulness === 'useless-in-grammar',
    })),
  };
}

function readState(xml: string): ReportedState {
  const { transitions, errors, reductions } = element<{
    transitions: { transition?: Attributes[] };
    errors: { error?: Attributes[] };
    reductions: { reduction?: Attributes[] };
  }>(xml, 'actions');
  const cells = new Map<string, string>();
  for (const { symbol, rule, enabled } of reductions.reduction ?? []) {
    if (enabled === 'true') cells.set(symbol, rule === 'accept' ? 'acc' : `r${rule}`);
  }
  for (const { symbol, state } of transitions.transition ?? []) cells.set(symbol, `s${state}`);
  for (const { symbol } of errors.error ?? []) cells.set(symbol, 'err');
  return { cells, fallback: cells.get('$default') ?? 'err' };
}
