import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../root.js';
import { bundle } from './bundle.js';
import { licenceNotices } from './licences.js';

function writeCodeCache(folder) {
  const { status } = spawnSync(process.execPath, [join(root, 'scripts/build/warm-up.js'), folder], {
    cwd: folder,
    env: { ...process.env, TERM: 'xterm-256color', LC_ALL: 'C.UTF-8' },
    stdio: 'ignore',
    timeout: 30_000,
  });
  if (status !== 0)
    console.error('lrstep: the code cache is incomplete, so the start will be slower');
}

/** Each file is renamed into place, so a run or a build at the same time never sees half of one. */
export async function build(entry, folder) {
  const { code, inputs } = await bundle(entry);
  mkdirSync(folder, { recursive: true });
  const draft = mkdtempSync(join(folder, '.draft-'));
  try {
    writeFileSync(join(draft, 'lrstep.js'), code);
    writeFileSync(join(draft, 'licences.txt'), licenceNotices(inputs));
    writeCodeCache(draft);
    for (const file of readdirSync(draft)) renameSync(join(draft, file), join(folder, file));
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
}
