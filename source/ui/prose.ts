import { textWidth, wrap } from '../support/text.js';
import { kindOf, type Action, type ActionKind } from '../table/action.js';
import { gap, lineWidth, piece, sliceLine, type Line, type Look, type Tone } from './line.js';

const toneOfKind: Record<ActionKind, Tone> = {
  shift: 'shift',
  reduce: 'reduce',
  accept: 'accept',
  error: 'error',
  pop: 'error',
  discard: 'error',
};

export function toneOf(action: Action): Tone {
  return toneOfKind[kindOf(action)];
}

export const keyLook: Look = { tone: 'focus', bold: true };

export function plain(text: string, look?: Look | Tone): Line {
  return [piece(text, look)];
}

/** A paragraph, wrapped. Its leading spaces indent all its lines, and more so the later ones. */
export function prose(text: string, width: number, look?: Look | Tone): Line[] {
  const indent = text.length - text.trimStart().length;
  const lines = wrap(text.trimStart(), width - indent * 2);
  if (lineWidth(plain(text)) < width) return [plain(text, look)];
  return lines.map((line, index) => [gap(index ? indent * 2 : indent), piece(line, look)]);
}

/** Keys and what they do, as in a footer: `f flip  d compare`. */
export function keyHints(hints: readonly (readonly [key: string, does: string])[]): Line {
  return hints.flatMap(([key, does], index) => [
    gap(index ? 2 : 0),
    piece(key, keyLook),
    piece(` ${does}`, 'faint'),
  ]);
}

/** `before`, `point` and `after` in a width, cut with `…` at the ends so that the point stays. */
export function around(before: Line, point: Line, after: Line, width: number, share = 0.5): Line {
  const [left, middle, right] = [before, point, after].map(lineWidth);
  const room = Math.max(0, width - middle);
  const leftRoom = Math.min(
    left,
    Math.max(Math.floor(room * share), room - right, room > 1 ? 1 : 0),
  );
  const cut = piece('…', 'faint');
  const head =
    left <= leftRoom ? before : leftRoom ? [cut, ...lastWords(before, leftRoom - 1)] : [];
  const line = [...head, ...point, ...after];
  return lineWidth(line) <= width ? line : [...sliceLine(line, 0, width - 1), cut];
}

/** The end of a line in a width, from a space if that keeps any word. */
function lastWords(line: Line, width: number): Line {
  const end = sliceLine(line, lineWidth(line) - width, lineWidth(line));
  const text = end.map((each) => each.text).join('');
  const space = text.trimEnd().indexOf(' ');
  return space < 0 ? end : sliceLine(end, textWidth(text.slice(0, space)), width);
}

/** Two lines as one, the second at the right edge. */
export function spread(left: Line, right: Line, width: number): Line {
  return [...left, gap(Math.max(1, width - lineWidth(left) - lineWidth(right))), ...right];
}

/** The mark of the row that matters, or its width in spaces. */
export function pointer(isHere: boolean, look: Look | Tone = keyLook): Line {
  return [isHere ? piece('▸ ', look) : gap(2)];
}
