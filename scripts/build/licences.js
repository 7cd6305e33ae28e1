import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../root.js';

/** For a package with no licence file: the copyright comment at the head of one of its files. */
function headerOf(folder, inputs) {
  const headers = inputs
    .filter((path) => path.startsWith(`${folder}/`))
    .flatMap((path) => readFileSync(join(root, path), 'utf8').match(/^\/\*[^]*?\*\//) ?? []);
  return headers.filter((header) => /copyright/i.test(header)).slice(0, 1);
}

function noticeOf(folder, inputs) {
  const read = (file) => readFileSync(join(root, folder, file), 'utf8').trim();
  const { name, version, license, author } = JSON.parse(read('package.json'));
  // Some libraries bundle others, and keep those notices in a file further down.
  const files = readdirSync(join(root, folder), { recursive: true })
    .filter((file) => /(^|[\\/])licen[cs]es?(\.md|\.txt)?$/i.test(file))
    .filter((file) => !file.includes('node_modules'))
    .sort();
  const texts = files.length > 0 ? files.map(read) : headerOf(folder, inputs);
  const byline = author ? `, by ${author.name ?? author}` : '';
  return [`${name} ${version} (${license})${byline}`, ...texts].join('\n\n');
}

/** The licence notices of the packages that these bundled files belong to. */
export function licenceNotices(inputs) {
  const folders = inputs.flatMap(
    (path) => path.match(/^[^:]*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? [],
  );
  const notices = [...new Set(folders)].sort().map((folder) => noticeOf(folder, inputs));
  return `${['The bundles include these libraries.', ...notices].join(`\n\n${'-'.repeat(80)}\n\n`)}\n`;
}
