import { lstatSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { join, sep } from 'node:path';
import { root } from './root.js';

/**
 * For `npm install -g` of a git URL, npm prepares a clone in its cache with a second npm. That one
 * inherits `--global` and links the clone into place, so the package would be unpacked through the
 * link and deleted with the clone. This puts back the folder that the link replaced.
 */
export function undoLinkToClone() {
  const prefix = process.env.npm_config_global_prefix;
  if (!prefix || !root.includes(`${sep}_cacache${sep}`)) return;
  const installed = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules/lrstep');
  const isLink = lstatSync(installed, { throwIfNoEntry: false })?.isSymbolicLink();
  if (!isLink || realpathSync(installed) !== realpathSync(root)) return;
  unlinkSync(installed);
  mkdirSync(installed);
}
