import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { keys, type Pty } from '../support/pty.js';
import { useFixture } from './fixture/install.js';

const { folder, open } = useFixture();

function cellsOn({ terminal }: Pty) {
  return Array.from({ length: terminal.rows }, (_, row) =>
    Array.from({ length: terminal.cols }, (_, at) =>
      terminal.buffer.active.getLine(row)!.getCell(at)!,
    ),
  );
}

describe('keys', () => {
  test('a burst loses none, and is not drawn key by key', async () => {
    const pty = await open();
    const first = pty.raw.length;
    pty.send(`s${keys.right}`.repeat(50));
    await pty.waitFor('step 100/');
    expect(pty.raw.length - first).toBeLessThan(5 * first);
  });

  test('a burst goes into widgets and out again', async () => {
    const pty = await open();
    pty.send(`siabx${keys.backspace}d${keys.left}c${keys.enter}s`);
    await pty.waitFor('step 2/99999 word <abcd>');
    pty.send(`m${keys.down.repeat(5)}${keys.enter}s`);
    await pty.waitFor('step 3/99999 word <f>');
    pty.send(`ino${keys.escape}siyes${keys.enter}`);
    expect(await pty.waitFor('step 4/')).toContain('word <yes>');
  });

  test('a character split between two reads is one key', async () => {
    const pty = await open();
    const bytes = Buffer.from('i語\r');
    pty.process.write(bytes.subarray(0, 2) as unknown as string);
    await pty.waitFor('Widget text');
    pty.process.write(bytes.subarray(2) as unknown as string);
    expect(await pty.waitFor(/word <[^E]/)).toContain('word <語>');
  });

  test('a paste is text, not commands, and Esc alone arrives', async () => {
    const pty = await open();
    pty.send('\x1b[200~qs\x1b[201~i\x1b[200~a\nb\x1b[201~');
    await pty.waitFor('│ a b ');
    pty.send(keys.escape);
    expect(await pty.waitFor(/Widget +─/)).toContain('step 0/');
  });

  test('they come from the terminal when input is piped', async () => {
    const pty = await open('echo sssss | "$NODE" "$APP"');
    pty.send('s');
    await pty.waitFor('step 1/');
    pty.send('q');
    expect(await pty.exit).toEqual({ status: 0, signal: 0 });
  });
});

describe('drawing', () => {
  test('it never clears, sends only what changed, and is silent when idle', async () => {
    const pty = await open();
    const first = pty.raw.length;
    pty.send('i');
    await pty.waitFor('Widget text');
    await pty.settle();
    expect(pty.raw.length - first).toBeLessThan(100);
    expect(pty.raw).not.toMatch(/\[\d?J/);
    const idle = pty.raw;
    await pty.settle(200);
    expect(pty.raw).toBe(idle);
  });

  test('it fills the terminal after each resize', async () => {
    const pty = await open();
    for (const [columns, rows] of [
      [60, 16],
      [250, 70],
      [81, 23],
    ]) {
      pty.resize(columns, rows);
      await pty.waitFor(new RegExp(`size ${columns}x${rows}[^]*╰─{${columns - 2}}╯$`));
      expect(pty.lines.slice(1).map((line) => line.length)).toEqual(Array(rows - 1).fill(columns));
    }
  });

  test('wide characters and emoji keep the borders straight', async () => {
    const pty = await open();
    pty.send(`i日本語👩‍👩‍👧❤️e\u0301${'語'.repeat(20)}\r`);
    await pty.waitFor('word <日');
    await pty.settle();
    for (const row of cellsOn(pty).slice(1, 20)) {
      expect([0, 39, 40, 79].map((at) => row[at].getChars()).join('')).toMatch(/^[│-╰]{4}$/);
    }
  });

  test('frames are skipped while the link is stalled', async () => {
    const pty = await open(undefined, { columns: 200, rows: 60 });
    const frame = pty.raw.length;
    pty.process.pause();
    for (let step = 0; step < 60; step++) {
      pty.send('s');
      await new Promise((resolve) => setTimeout(resolve, 10));
    }
    pty.process.resume();
    await pty.waitFor('step 60/');
    expect(pty.raw.length).toBeLessThan(20 * frame);
  });
});

describe('looks', () => {
  const coloursOn = (pty: Pty) =>
    cellsOn(pty)
      .flat()
      .filter((cell) => !cell.isFgDefault())
      .map((cell) => cell.getFgColor());

  test('CI, DEV and a screen reader setting change nothing', async () => {
    const pty = await open(undefined, {
      env: { CI: 'true', DEV: 'true', INK_SCREEN_READER: 'true' },
    });
    pty.send('s');
    await pty.waitFor('step 1/');
    expect(Math.min(...coloursOn(pty))).toBeGreaterThan(15);
  });

  test('a terminal of 16 colours gets no others', async () => {
    const colours = coloursOn(await open(undefined, { env: { TERM: 'xterm' } }));
    expect(new Set(colours).size).toBeGreaterThan(4);
    expect(Math.max(...colours)).toBeLessThan(16);
  });

  test('NO_COLOR keeps bold, underline and the cursor of a text field', async () => {
    const pty = await open(undefined, { env: { NO_COLOR: '1' } });
    pty.send('i');
    await pty.waitFor('│ type');
    const cells = cellsOn(pty);
    expect(coloursOn(pty)).toEqual([]);
    expect(cells[21][2].isInverse()).toBeTruthy();
    expect(cells.flat().some((cell) => cell.isBold())).toBe(true);
    expect(cells.flat().some((cell) => cell.isUnderline())).toBe(true);
  });

  test('ASCII mode sends nothing else', async () => {
    const pty = await open('exec "$NODE" "$APP" --ascii');
    expect(Buffer.byteLength(pty.raw)).toBe(pty.raw.length);
    expect(pty.screen).toMatch(/\+ Table =+ 2 \+\+ State -+ 3 \+/);
  });
});

describe('the build', () => {
  test('it carries the notices of the libraries in it', () => {
    const notices = readFileSync(join(folder, 'dist/licences.txt'), 'utf8');
    expect(notices).toMatch(/^ink 6.*\n\nMIT License/m);
    expect(notices).toMatch(/^react 19.*\n\nMIT License/m);
  });

  test('a code cache made for other code of the same length is ignored', async () => {
    const path = join(folder, 'dist/lrstep.js');
    const code = readFileSync(path, 'utf8');
    expect(readFileSync(join(folder, 'dist/lrstep.cache')).length).toBeGreaterThan(100_000);
    writeFileSync(path, code.replace(/^\/\/ ./, '// x').replace('"Reductions"', '"Subtracted"'));
    expect((await open()).screen).toContain('Subtracted');
    writeFileSync(path, code);
  });
});
