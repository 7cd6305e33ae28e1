import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { formatCount } from '../../source/support/words.js';
import { keys, Pty, startLrstep } from '../support/pty.js';

const BURST = 100;
const example = ['ambiguous-sums', Array(16).fill('num * num').join(' + ')];
const statement = `SELECT IDENT ',' IDENT '+' ICONST FROM IDENT JOIN IDENT ON IDENT '=' IDENT WHERE IDENT '<' ICONST AND IDENT '=' SCONST ORDER BY IDENT`;

const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1];
const ms = (time: number) => `${time.toFixed(1)} ms`;

function report(what: string, measured: string, target: string, isMet: boolean): void {
  console.log(
    `${what.padEnd(42)}${measured.padEnd(36)}${target.padEnd(24)}${isMet ? 'met' : 'MISSED'}`,
  );
}

async function using<Result>(pty: Pty, measure: (pty: Pty) => Promise<Result>): Promise<Result> {
  try {
    return await measure(pty);
  } finally {
    await pty.stop();
  }
}

/** The number of steps, once the debugger has opened and gone quiet. */
async function opened(pty: Pty): Promise<number> {
  await pty.waitFor('step 0/');
  return Number(/step 0\/([\d,]+)/.exec(await pty.settle(300))![1].replaceAll(',', ''));
}

/** From a key to the last byte of the frame that answers it. */
async function press(pty: Pty, typed: string, step: number) {
  const [start, sent] = [performance.now(), pty.raw.length];
  pty.send(typed);
  await pty.waitFor(`step ${step}/`);
  const text = (await pty.settle(30), pty.raw.slice(sent));
  return { time: pty.lastOutputAt - start, text };
}

async function walk(pty: Pty) {
  const steps = Math.min(await opened(pty), 60);
  const presses = [];
  for (let step = 1; step <= steps; step++) presses.push(await press(pty, keys.right, step));
  return presses;
}

async function benchSteps(args: string[], name: string, columns: number, rows: number) {
  const presses = await using(startLrstep(args, { columns, rows }), walk);
  if (columns === 80) {
    const bytes = median(presses.map(({ text }) => Buffer.byteLength(text)));
    const clears = presses.filter(({ text }) => /\[[0-3]?J/.test(text)).length;
    const measured = `${formatCount(bytes)}, ${clears} clears`;
    report(
      `Bytes for a step, 80×24, ${name}`,
      measured,
      '1,200, never a clear',
      bytes <= 1200 && clears === 0,
    );
  }
  const time = median(presses.map((each) => each.time));
  report(`Key to frame, ${columns}×${rows}, ${name}`, ms(time), '16 ms', time <= 16);
}

function timeToShow(start: () => Pty, text: string): Promise<number> {
  const began = performance.now();
  return using(start(), async (pty) => (await pty.waitFor(text), pty.lastOutputAt - began));
}

/** The two alternate, so that a busy moment falls on both. */
async function benchFirstFrame(): Promise<void> {
  const [bare, ours]: number[][] = [[], []];
  for (let run = 0; run < 15; run++) {
    const began = performance.now();
    await new Pty(process.execPath, ['-e', '']).exit;
    bare.push(performance.now() - began);
    ours.push(await timeToShow(() => startLrstep([example[0], 'num * num + num']), 'step 0/'));
  }
  const ratio = median(ours) / median(bare);
  const measured = `${ratio.toFixed(1)}× (${ms(median(ours))} to ${ms(median(bare))})`;
  report('First frame', measured, '4× bare node', ratio <= 4);
}

/** Lag is taken to mean more than a tenth of a second. A lost key would never reach the step. */
async function benchBurst(pty: Pty): Promise<void> {
  await opened(pty);
  const { time } = await press(pty, `s${keys.right}`.repeat(BURST / 2), BURST);
  report(
    `A burst of ${BURST} keys`,
    `none lost, shown in ${ms(time)}`,
    'none lost, 100 ms',
    time <= 100,
  );
}

/** User and system time in hundredths of a second, where Linux tells it. */
function cpuTicks(pid: number): number | undefined {
  const path = `/proc/${pid}/stat`;
  if (!existsSync(path)) return undefined;
  const fields = readFileSync(path, 'utf8').split(') ')[1].split(' ');
  return Number(fields[11]) + Number(fields[12]);
}

async function benchIdle(pty: Pty): Promise<void> {
  await opened(pty);
  await press(pty, keys.right, 1);
  await sleep(1000);
  const [sent, ticks] = [pty.raw.length, cpuTicks(pty.process.pid)];
  await sleep(3000);
  const bytes = pty.raw.length - sent;
  const used = ticks === undefined ? undefined : 10 * (cpuTicks(pty.process.pid)! - ticks);
  const measured = `${bytes} bytes, ${used === undefined ? 'CPU not measured' : `${used} ms of CPU`}`;
  report('Idle for 3 s', measured, 'no output, no CPU', bytes === 0 && !used);
}

/** Measures the built debugger in a pseudo-terminal. The folder is one that holds `postgres.y`. */
export async function benchTerminal(grammarsFolder?: string): Promise<void> {
  const subjects = new Map([[example[0], example]]);
  const postgres = grammarsFolder && resolve(join(grammarsFolder, 'postgres.y'));
  if (postgres) subjects.set('postgres.y', [postgres, statement]);
  for (const [name, args] of subjects) {
    await benchSteps(args, name, 80, 24);
    await benchSteps(args, name, 120, 40);
  }
  await benchFirstFrame();
  await using(startLrstep(example), benchBurst);
  await using(startLrstep(example), benchIdle);
}
