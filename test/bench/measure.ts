/** What the parts of the benchmark share: running a process, medians, and rows with targets. */
import { spawnSync } from 'node:child_process';
import {
  closeSync,
  existsSync,
  mkdtempSync,
  openSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { launcher } from '../support/pty.js';

export interface Run {
  readonly seconds: number;
  /** User and system time, which other work on the machine disturbs less. */
  readonly cpuSeconds: number;
  /** Peak resident memory. */
  readonly megabytes: number;
  readonly status: number | null;
  readonly stderr: string;
  /** Holds the standard output until the next run. */
  readonly stdoutPath: string;
}

let scratch: string | undefined;

/** A path in a folder that goes when the benchmark ends. */
export function scratchPath(name: string): string {
  if (scratch === undefined) {
    const folder = (scratch = mkdtempSync(join(tmpdir(), 'lrstep-bench-')));
    process.on('exit', () => rmSync(folder, { recursive: true }));
  }
  return join(scratch, name);
}

/** The path of a new scratch file with this text. */
export function written(name: string, text: string): string {
  writeFileSync(scratchPath(name), text);
  return scratchPath(name);
}

/** The command line of the built `lrstep`. */
export function lrstep(...args: string[]): string[] {
  return [process.execPath, launcher, ...args];
}

/** Runs a whole process under GNU time, which knows its peak memory. */
export function measure(command: readonly string[]): Run {
  const usagePath = scratchPath('usage');
  const stdoutPath = scratchPath('stdout');
  const stdout = openSync(stdoutPath, 'w');
  const start = performance.now();
  const { status, stderr, error } = spawnSync(
    'time',
    ['--quiet', '--format=%U %S %M', `--output=${usagePath}`, ...command],
    { stdio: ['ignore', stdout, 'pipe'], encoding: 'utf8', maxBuffer: Infinity },
  );
  const seconds = (performance.now() - start) / 1000;
  closeSync(stdout);
  if (error) throw new Error('the benchmark needs GNU time (Debian: time)', { cause: error });
  const [user, system, kilobytes] = readFileSync(usagePath, 'utf8').split(' ').map(Number);
  const megabytes = (kilobytes * 1024) / 1e6;
  return { seconds, cpuSeconds: user + system, megabytes, status, stderr, stdoutPath };
}

/** Runs the commands in turn, round after round, so that a slow spell hits all of them alike. */
export function measureInTurn(commands: readonly (readonly string[])[], rounds: number): Run[][] {
  const runs = commands.map((): Run[] => []);
  for (let round = 0; round < rounds; round++) {
    commands.forEach((command, index) => runs[index].push(measure(command)));
  }
  return runs;
}

/** A run that crashed must not pass for a fast one. */
export function requireStatus(runs: readonly Run[], ...allowed: number[]): void {
  const failed = runs.find(({ status }) => status === null || !allowed.includes(status));
  if (failed) throw new Error(`a run ended with status ${failed.status}:\n${failed.stderr}`);
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export function heading(title: string): void {
  console.log(`\n${title}`);
}

/** Prints a figure. If it is over `atMost`, the benchmark ends with status 1. */
export function report(label: string, value: number, unit: string, atMost?: number): void {
  const figure = (number: string | number): string => `${number}${unit === '×' ? '' : ' '}${unit}`;
  const shown = figure(value.toFixed(value >= 100 || Number.isInteger(value) ? 0 : 2));
  const isMet = atMost === undefined || value <= atMost;
  const target =
    atMost === undefined ? '' : `at most ${figure(atMost)}: ${isMet ? 'met' : 'MISSED'}`;
  console.log(`  ${label.padEnd(52)} ${shown.padStart(10)}  ${target}`.trimEnd());
  if (!isMet) process.exitCode = 1;
}

/** The path of a real grammar. If it is missing, this says that its rows are skipped. */
export function realGrammar(folder: string, name: string): string | undefined {
  const path = join(folder, name);
  if (existsSync(path)) return path;
  console.log(`  skipped: there is no ${path}`);
  return undefined;
}
