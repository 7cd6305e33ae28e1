/** Just enough of C to find the end of an action and to see what it does. */

/** Names, numbers, literals and signs. A member such as `a->b` is one word. */
export type Code = readonly string[];

// A repeated group has a bound, since the engine keeps a stack entry for each turn.
const literal = /"[^"\\\n]*(?:\\[^][^"\\\n]*){0,9999}"?|'(?:[^'\\\n]|\\.[^'\n]{0,8})'/;
const other = /\w+(?:(?:->|\.)\w+){0,9}|\+\+|--|&&|\|\||::|##|->|[-+*/%&|^<>=!]=|[^]/;

function piecesFrom(at: number): RegExp {
  const directive = /(?<=^|\n)[ \t]*#.*(?:(?<=\\)\n.*){0,9999}/;
  const blank = /\n|[^\S\n]+|\\\n|\/\/.*|\/\*[^]*?(?:\*\/|$)/;
  const pieces = new RegExp(
    `(${directive.source}|${blank.source})|${literal.source}|${other.source}`,
    'y',
  );
  pieces.lastIndex = at;
  return pieces;
}

export function readCode(text: string): string[] {
  const pieces = piecesFrom(0);
  const code: string[] = [];
  for (let match = pieces.exec(text); match; match = pieces.exec(text)) {
    if (!match[1]) code.push(match[0]);
  }
  return code;
}

/** The end of the first line on which every brace since `start` is closed, if there is one. */
export function endOfAction(text: string, start: number): number | undefined {
  const pieces = piecesFrom(start);
  let depth = 0;
  for (let match = pieces.exec(text); match; match = pieces.exec(text)) {
    if (match[0] === '{') depth++;
    else if (match[0] === '}') depth--;
    else if (match[0] === '\n' && depth <= 0) return match.index;
    else if (match[0].startsWith('/*') && !match[0].endsWith('*/')) return undefined;
  }
  return depth <= 0 ? text.length : undefined;
}

const nesting = (word: string): number =>
  word.length > 1 ? 0 : Number('([{'.includes(word)) - Number(')]}'.includes(word));

/** The index of the bracket that closes the one at `open`, or the length if none does. */
export function closerOf(code: Code, open: number): number {
  let depth = 0;
  for (let at = open; at < code.length; at++) {
    depth += nesting(code[at]);
    if (depth <= 0) return at;
  }
  return code.length;
}

/** The parts between the separators that are outside all brackets. */
export function splitAt(code: Code, separator: string): Code[] {
  const parts: string[][] = [[]];
  let depth = 0;
  for (const word of code) {
    depth += nesting(word);
    if (word === separator && depth === 0) parts.push([]);
    else parts[parts.length - 1].push(word);
  }
  return parts;
}
