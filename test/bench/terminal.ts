import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { keys, startLrstep, type Pty } from '../support/pty.js';
import { median, report } from './measure.js';

const BURST = 100;
const example = ['ambiguous-sums', Array(20).fill('num * num').join(' + ')];
const statement = `SELECT IDENT ',' IDENT '+' ICONST FROM IDENT JOIN IDENT ON IDENT '=' IDENT WHERE IDENT '<' ICONST AND IDENT '=' SCONST ORDER BY IDENT`;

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
  await pty.settle(30);
  return { time: pty.lastOutputAt - start, text: pty.raw.slice(sent) };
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
    report(`bytes for a step at 80×24, ${name}`, bytes, 'bytes', 1200);
    report(`steps that clear the screen, ${name}`, clears, 'steps', 0);
  }
  const time = median(presses.map((each) => each.time));
  report(`key to frame at ${columns}×${rows}, ${name}`, time, 'ms', 16);
}

function timeFirstFrame(): Promise<number> {
  const began = performance.now();
  return using(startLrstep([example[0], 'num * num + num']), async (pty) => {
    await pty.waitFor('step 0/');
    return pty.lastOutputAt - began;
  });
}

/** The two alternate, so that a busy moment falls on both. */
async function benchFirstFrame(): Promise<void> {
  const [bare, ours]: number[][] = [[], []];
  for (let run = 0; run < 15; run++) {
    const began = performance.now();
    execFileSync(process.execPath, ['-e', ''], { env: {} });
    bare.push(performance.now() - began);
    ours.push(await timeFirstFrame());
  }
  report('first frame', median(ours), 'ms');
  report('first frame, against bare node', median(ours) / median(bare), '×', 4);
}

/** With a key lost, the last step never shows and this throws. Lag starts at a tenth of a second. */
async function benchBurst(pty: Pty): Promise<void> {
  await opened(pty);
  const { time } = await press(pty, `s${keys.right}`.repeat(BURST / 2), BURST);
  report(`a burst of ${BURST} keys, none lost, to the last frame`, time, 'ms', 100);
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
  report('output while idle for 3 s', pty.raw.length - sent, 'bytes', 0);
  if (ticks === undefined) return;
  report('CPU time while idle for 3 s', 10 * (cpuTicks(pty.process.pid)! - ticks), 'ms', 0);
}

/** Measures the built debugger in a pseudo-terminal. The folder is one that holds `postgres.y`. */
export async function benchTerminal(grammarsFolder?: string): Promise<void> {
  const subjects = new Map([[example[0], example]]);
  const postgres = grammarsFolder && resolve(grammarsFolder, 'postgres.y');
  if (postgres) subjects.set('postgres.y', [postgres, statement]);
  for (const [name, args] of subjects) {
    await benchSteps(args, name, 80, 24);
    await benchSteps(args, name, 120, 40);
  }
  await benchFirstFrame();
  await using(startLrstep(example), benchBurst);
  await using(startLrstep(example), benchIdle);
}
