import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../root.js';

function noticeOf(folder) {
  const read = (file) => readFileSync(join(root, folder, file), 'utf8').trim();
  const { name, version, license, author } = JSON.parse(read('package.json'));
  // Some libraries bundle others, and keep those notices in a file further down.
  const files = readdirSync(join(root, folder), { recursive: true })
    .filter((file) => /(^|[\\/])licen[cs]es?(\.md|\.txt)?$/i.test(file))
    .filter((file) => !file.includes('node_modules'))
    .sort();
  const byline = author ? `, by ${author.name ?? author}` : '';
  return [`${name} ${version} (${license})${byline}`, ...files.map(read)].join('\n\n');
}

/** The licence notices of the packages that these bundled files belong to. */
export function licenceNotices(inputs) {
  const folders = inputs.flatMap(
    (path) => path.match(/^[^:]*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? [],
  );
  const notices = [...new Set(folders)].sort().map(noticeOf);
  return `${['lrstep.js includes these libraries.', ...notices].join(`\n\n${'-'.repeat(80)}\n\n`)}\n`;
}
