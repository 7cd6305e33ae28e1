import { describe, expect, test, vi } from 'vitest';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { keys, type Pty } from '../support/pty.js';
import { pidOf, useFixture } from './fixture/install.js';

const { folder, open, shell } = useFixture();

const watched = `echo before; saved=$(stty -g); "$NODE" "$APP"; echo "status $?"
  [ "$saved" = "$(stty -g)" ] && echo "same settings"; echo end; read line`;

function expectRestored({ terminal, raw }: Pty): void {
  expect(terminal.buffer.active.type).toBe('normal');
  expect(terminal.modes).toMatchObject({ wraparoundMode: true, bracketedPasteMode: false });
  expect(raw.lastIndexOf('\x1b[?25h')).toBeGreaterThan(raw.lastIndexOf('\x1b[?25l'));
}

describe('the terminal is restored', () => {
  test.each([
    ['quitting', 'q', 'last line\nstatus 0'],
    ['Ctrl-C at the end of a burst', `sss${keys.ctrlC}`, 'last line\nstatus 0'],
    ['Ctrl-C in a text field', `iab${keys.ctrlC}`, 'last line\nstatus 0'],
    ['quitting from a list, with keys still to come', 'mqss', 'last line\nstatus 0'],
    ['an error in rendering', '1', 'failed: broken render\nstatus 3'],
    ['an error in a key handler', '2', 'failed: broken key\nstatus 3'],
    ['an error in a timer', '3', 'failed: broken timer\nstatus 3'],
    ['a rejected promise', '4', 'failed: broken promise\nstatus 3'],
    ['process.exit', '5', 'status 5'],
  ])('after %s', async (_, typed, expected) => {
    const pty = await open(watched);
    pty.send(typed);
    expect((await pty.waitFor(/^end$/m)).trim()).toBe(`before\n${expected}\nsame settings\nend`);
    expectRestored(pty);
  });

  test.each([
    ['SIGHUP', 129],
    ['SIGINT', 130],
    ['SIGTERM', 143],
  ])('after %s, which still ends the process', async (signal, status) => {
    const pty = await open(watched);
    process.kill(pidOf(pty), signal);
    expect(await pty.waitFor(/^end$/m)).toContain(`status ${status}\nsame settings`);
    expectRestored(pty);
  });
});

/** The status is written to a file, by a shell that outlives the terminal and passes on no signal. */
async function openOutlived(name: string) {
  const pty = await open(`trap '' HUP; exec 2>/dev/null; "$NODE" "$APP"; echo $? > ${name}`, {
    columns: 200,
    rows: 60,
  });
  const path = join(folder, name);
  const status = () => (existsSync(path) ? readFileSync(path, 'utf8').trim() : undefined);
  const endsWith = (wanted: string) => vi.waitFor(() => expect(status()).toBe(wanted), 30_000);
  return { pty, endsWith };
}

test.each([
  ['idle', ''],
  ['drawing', 'p'],
])('a connection dropped while %s ends the process', async (name, typed) => {
  const { pty, endsWith } = await openOutlived(name);
  pty.send(`s${typed}`);
  await pty.waitFor(/step [1-9]/);
  (pty.process as unknown as { destroy(): void }).destroy();
  await endsWith('129');
});

test('SIGTERM ends the process even when the link has stalled', async () => {
  const { pty, endsWith } = await openOutlived('stalled');
  const pid = pidOf(pty);
  pty.process.pause();
  pty.send('p');
  await new Promise((resolve) => setTimeout(resolve, 500));
  process.kill(pid, 'SIGTERM');
  await endsWith('143');
  pty.process.resume();
});

test('Ctrl-Z gives the shell back, and fg repaints at the size of the moment', async () => {
  const pty = shell('PS1="ready> " exec sh -i');
  await pty.waitFor('ready>');
  // The inner shell stands for npm, which must stop too before the prompt can return.
  pty.send(`sh -c '"$NODE" "$APP"; echo "status $?"'\r`);
  await pty.waitFor('step 0/');
  pty.send(`s${keys.ctrlZ}`);
  await pty.waitFor(/(Stopped|suspended)[^]*ready>/);
  expectRestored(pty);
  pty.resize(70, 20);
  pty.send('fg\r');
  await pty.waitFor(/step 1\/.*size 70x20/);
  pty.send('s');
  await pty.waitFor('step 2/');
  pty.send('q');
  await pty.waitFor('status 0');
  expectRestored(pty);
});

test.each(['', 'bg'])('a suspended process can be killed after %j', async (command) => {
  const pty = shell('PS1="ready> " exec sh -i');
  pty.send('"$NODE" "$APP"\r');
  await pty.waitFor(/pid \d+\./);
  const pid = pidOf(pty);
  pty.send(keys.ctrlZ);
  await pty.waitFor(/(Stopped|suspended)[^]*ready>/);
  pty.send(`${command}\r`);
  await pty.settle(200);
  process.kill(pid, 'SIGTERM');
  process.kill(pid, 'SIGCONT');
  await vi.waitFor(
    () => {
      pty.send('jobs\r');
      expect(pty.screen).toMatch(/terminated/i);
    },
    { timeout: 30_000, interval: 200 },
  );
  expectRestored(pty);
});

test('Ctrl-Z with no shell to go back to carries on', async () => {
  const pty = await open();
  pty.send(`${keys.ctrlZ}s`);
  await pty.waitFor('step 1/');
  pty.send('q');
  expect(await pty.exit).toEqual({ status: 0, signal: 0 });
});
