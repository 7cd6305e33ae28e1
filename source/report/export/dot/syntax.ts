/** Graphviz reads entities and backslashes in both kinds of label. */

const entities = new Map([
  ['&', '&amp;'],
  ['<', '&lt;'],
  ['>', '&gt;'],
  ['"', '&quot;'],
  ['[', '&#91;'],
  [']', '&#93;'],
  ['\\', '\\\\'],
]);

/** A plain label. No node is a record, so `|`, `{` and `<` mean nothing in it. */
export function quoted(text: string): string {
  return `"${text.replaceAll('&', '&amp;').replace(/["\\]/g, '\\$&')}"`;
}

/** Text within an HTML-like label. */
export function htmlText(text: string): string {
  return text.replace(/[&<>"[\]\\]/g, (mark) => entities.get(mark) ?? mark);
}

export const colours = {
  nonterminal: '#1f5fa8',
  conflict: '#c62828',
  faint: '#757575',
  shade: '#eeeeee',
};

/** A whole file. `settings` are statements that come before the body. */
export function* digraphLines(
  name: string,
  settings: readonly string[],
  body: Iterable<string>,
): Generator<string> {
  yield `digraph ${name} {`;
  for (const kind of ['graph', 'node', 'edge'])
    yield `  ${kind} [fontname="Helvetica", fontsize=12];`;
  for (const lines of [settings, body]) for (const line of lines) yield `  ${line};`;
  yield '}';
}
