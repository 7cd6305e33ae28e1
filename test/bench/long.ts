/** Long and deep inputs, and an automaton that is too large to build. */
import { readFileSync } from 'node:fs';
import { formatCount } from '../../source/support/words.js';
import { Pty } from '../support/pty.js';
import {
  heading,
  lrstep,
  measure,
  measureInTurn,
  median,
  realGrammar,
  report,
  requireStatus,
  scratchPath,
  written,
  type Run,
} from './measure.js';

const MILLION = 1_000_000;
const SECONDS = 3;
const MEGABYTES = 500;

const grammar = 'E → E + T | T\nT → T * F | F\nF → ( E ) | id\n';

/** Each makes an input of one token more than it is asked for. */
const shapes = new Map([
  ['flat', (tokens: number) => `${'id + id * ( id + id ) +\n'.repeat(tokens / 10)}id`],
  ['nested', (tokens: number) => `${'( '.repeat(tokens / 2)}id${' )'.repeat(tokens / 2)}`],
]);

export async function benchLong(folder: string): Promise<void> {
  const path = written('expressions.txt', grammar);
  for (const [shape, inputOf] of shapes) {
    heading(`A million tokens, ${shape}`);
    const [tenth, whole] = [MILLION / 10, MILLION].map((tokens) => [
      path,
      '--input-file',
      written(`${tokens}.txt`, inputOf(tokens)),
    ]);
    benchTrace(tenth, whole);
    await benchDebugger(whole);
  }
  heading('Canonical LR(1) on postgres.y, which must end in advice');
  const postgres = realGrammar(folder, 'postgres.y');
  if (postgres !== undefined) benchRefusal(postgres);
}

function benchTrace(tenth: readonly string[], whole: readonly string[]): void {
  const commands = [tenth, whole].map((args) => lrstep('trace', ...args, '--format', 'json'));
  const [small, large] = measureInTurn(commands, 3);
  requireStatus([...small, ...large], 0);
  const of = (runs: readonly Run[], figure: 'seconds' | 'megabytes'): number =>
    median(runs.map((run) => run[figure]));
  report('trace as JSON: time', of(large, 'seconds'), 's', SECONDS);
  report('trace as JSON: peak memory', of(large, 'megabytes'), 'MB', MEGABYTES);
  report('time against a tenth of the input', of(large, 'seconds') / of(small, 'seconds'), '×', 10);
  report(
    'memory against a tenth of the input',
    of(large, 'megabytes') / of(small, 'megabytes'),
    '×',
    10,
  );
}

async function benchDebugger(args: readonly string[]): Promise<void> {
  const usage = scratchPath('debugger-usage');
  const start = performance.now();
  const pty = new Pty('time', ['--quiet', '--format=%M', `--output=${usage}`, ...lrstep(...args)]);
  try {
    const [, steps] = /step 0\/([\d,]+)/.exec(await pty.waitFor(/step 0\/[\d,]+\s/))!;
    report('debugger: first frame', (pty.lastOutputAt - start) / 1000, 's', SECONDS);
    await pty.settle();
    const pressed = performance.now();
    pty.send('G');
    await pty.waitFor(`${steps}/${steps}`);
    report(`debugger: to the last of ${steps} steps`, pty.lastOutputAt - pressed, 'ms');
    pty.send('q');
    await pty.exit;
    report(
      'debugger: peak memory',
      (Number(readFileSync(usage, 'utf8')) * 1024) / 1e6,
      'MB',
      MEGABYTES,
    );
  } finally {
    await pty.stop();
  }
}

function benchRefusal(path: string): void {
  const command = lrstep('check', path, '-m', 'lr1');
  const kilobytes = 2_000_000;
  const ways = new Map([
    ['with no cap', command],
    ['under --max-old-space-size=512', command.toSpliced(1, 0, '--max-old-space-size=512')],
    [
      `under ulimit -v ${formatCount(kilobytes)}`,
      ['sh', '-c', `ulimit -v ${kilobytes} && exec "$@"`, 'sh', ...command],
    ],
  ]);
  for (const [way, capped] of ways) {
    const run = measure(capped);
    requireStatus([run], 2);
    if (!run.stderr.includes('ielr')) throw new Error(`no advice ${way}:\n${run.stderr}`);
    report(`${way}: time`, run.seconds, 's', 20);
    report(`${way}: peak memory`, run.megabytes, 'MB');
  }
}
