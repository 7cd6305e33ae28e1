/** GitHub's flavour, which has tables. */
import type { Document, GridBlock, Phrase } from './document.js';

const entities = new Map([
  ['&', '&amp;'],
  ['<', '&lt;'],
  ['>', '&gt;'],
]);

function escaped(text: string): string {
  return text.replace(/[\\`*_[\]|$~^#&<>]/g, (mark) => entities.get(mark) ?? `\\${mark}`);
}

/** A bold `+` is easy to miss, so a handle has brackets as well. */
function phraseText(phrase: Phrase): string {
  if (typeof phrase === 'string') return escaped(phrase);
  const { before, handle, after } = phrase;
  return `${escaped(before)} **${escaped(`[${handle}]`)}** ${escaped(after)}`.trim();
}

const rowLine = (cells: readonly Phrase[]): string => `| ${cells.map(phraseText).join(' | ')} |`;

function* gridLines({ header, rows, groups = [] }: GridBlock): Generator<string> {
  // A heading cannot span columns here, so a sentence says which belong together.
  const spans = [...new Set(groups)].filter(Boolean).map((title) => {
    const [first, last] = [groups.indexOf(title), groups.lastIndexOf(title)];
    const range = first === last ? header[first] : `${header[first]} to ${header[last]}`;
    return `${title}: column${first === last ? '' : 's'} ${range}`;
  });
  if (spans.length > 0) yield* [`${escaped(spans.join('; '))}.`, ''];
  yield rowLine(header);
  yield rowLine(header.map(() => '---'));
  for (const row of rows) yield rowLine(row);
}

export function* markdownDocument({ title, blocks }: Document): Generator<string> {
  yield `# ${escaped(title)}`;
  for (const block of blocks) {
    yield '';
    if (block.kind === 'grid') yield* gridLines(block);
    else yield (block.kind === 'heading' ? '## ' : '') + escaped(block.text);
  }
}

/** Lines to be shown as they are. An indented block has no fence that a line could close. */
export function* markdownListing(title: string, lines: Iterable<string>): Generator<string> {
  yield* [`# ${escaped(title)}`, ''];
  for (const line of lines) yield `    ${line}`;
}
