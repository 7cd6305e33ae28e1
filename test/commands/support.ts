import { spawnSync } from 'node:child_process';
import { mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { launcher } from '../support/pty.js';

/** Runs the built program to its end. */
export function lrstep(args, { env = {}, ...options } = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [launcher, ...args], {
    encoding: 'utf8',
    maxBuffer: 1 << 30,
    env: { PATH: process.env.PATH, LANG: 'C.UTF-8', ...env },
    ...options,
  });
  return { status, stdout, stderr };
}

export function lrstepJson(args, options) {
  const { status, stdout } = lrstep([...args, '--format', 'json'], options);
  return { status, ...JSON.parse(stdout) };
}

/** A new folder with some files in it. */
export function folderWith(files) {
  const folder = mkdtempSync(join(tmpdir(), 'lrstep-'));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return folder;
}
