import type { Contrast, Excerpt } from '../../diagnose/contrast.js';
import { walkTrees } from '../../parse/tree.js';
import { textWidth } from '../../support/text.js';
import { bracketings } from '../bracketing.js';

const DEEPEST_CUT = 3;

/** Two bracketings that differ, with only as many levels opened as fit on a line. */
export function shortBracketings(contrast: Contrast, width: number): [string, string] {
  const through = (view: (side: Excerpt) => Excerpt): [string, string] =>
    bracketings({ ...contrast, a: view(contrast.a), b: view(contrast.b) });
  let texts = bracketings(contrast);
  // In a cycle, one side's whole tree is a part of the other's, and must be opened to be seen.
  if (texts[0] === texts[1]) texts = through((side) => ({ ...side, isShared: () => false }));
  for (let depth = DEEPEST_CUT; depth > 0; depth--) {
    if (texts.every((text) => textWidth(text) <= width)) break;
    const cut = through((side) => closedBelow(side, depth));
    if (cut[0] !== cut[1]) texts = cut;
  }
  return texts;
}

/** Closes the nodes below a depth, as if both sides had them. */
function closedBelow(side: Excerpt, depth: number): Excerpt {
  const visits = walkTrees(side.trace, side.roots, (_, level) => level < depth);
  const open = new Set(Array.from(visits, ({ node }) => node));
  return { ...side, isShared: (node) => !open.has(node) || side.isShared(node) };
}
