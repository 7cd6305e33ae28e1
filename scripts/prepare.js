// Installs and builds whatever is missing or stale.
// It needs nothing but Node and npm, and leaves standard output to the command that follows.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { undoLinkToClone } from './git-install.js';
import { root } from './root.js';

const stampFile = join(root, 'dist/.stamp');

function isInstalled() {
  const { devDependencies } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  return Object.keys(devDependencies).every((name) => existsSync(join(root, 'node_modules', name)));
}

function install() {
  console.error('lrstep: installing dependencies');
  // An outer npm passes its settings down, such as --global, --omit=dev or --dry-run.
  const flags =
    '--global=false --prefix . --include=dev --dry-run=false --no-save --ignore-scripts';
  const { status } = spawnSync(`npm install ${flags} --no-audit --no-fund --loglevel=error`, {
    cwd: root,
    shell: true,
    stdio: ['ignore', process.stderr, process.stderr],
  });
  if (status !== 0) process.exit(2);
}

/** Differs whenever a build would: with another Node, or a file changed, added or removed. */
function currentStamp() {
  const paths = ['source', 'scripts/build', 'bin'].flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true }).map((file) => join(folder, file)),
  );
  const times = [...paths, 'package.json'].map(
    (path) => `${path} ${statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs}`,
  );
  return [process.version, ...times].join('\n');
}

function isBuilt(stamp) {
  const hasFiles = existsSync(stampFile) && existsSync(join(root, 'dist/lrstep.js'));
  return hasFiles && readFileSync(stampFile, 'utf8') === stamp;
}

if (!isInstalled()) install();
const stamp = currentStamp();
if (!isBuilt(stamp)) {
  const { build } = await import('./build/build.js');
  await build(join(root, 'source/cli.ts'), join(root, 'dist')).catch(({ message }) => {
    console.error(message);
    process.exit(2);
  });
  writeFileSync(stampFile, stamp);
}
undoLinkToClone();
