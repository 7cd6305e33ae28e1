import type { Contrast, Excerpt } from '../diagnose/contrast.js';
import { NONE } from '../grammar/ids.js';
import { nameOf } from '../grammar/names.js';
import type { NodeId } from '../parse/history.js';
import { extentOf, ruleOf, symbolOf, walkTrees } from '../parse/tree.js';
import { cutMiddle } from '../support/text.js';
import { tokensText } from './tree.js';

const WIDEST = 200;
/** Of a part with more tokens than this, only the outer brackets are shown. */
const MOST_TOKENS = 60;
const OUTER_TOKENS = 6;
const pairs = ['()', '[]', '{}'];

/**
 * The tokens of each side, bracketed where the sides group them differently: `a * (b + c)` against
 * `(a * b) + c`. Where they group alike and only name the groups differently, the names are given.
 */
export function bracketings({ a, b }: Contrast): [string, string] {
  const plain = words(a, () => undefined).join('');
  const [open, close] = pairs.find((pair) => !plain.includes(pair[0])) ?? ['<[', ']>'];
  const groups = (side: Excerpt): string =>
    bracketed(side, close, (node) => (isGroup(side, node) ? open : undefined));
  const names = (side: Excerpt): string =>
    bracketed(side, close, (node) => nameOf(side.trace.grammar, symbolOf(side.trace, node)) + open);
  const [groupsA, groupsB] = [groups(a), groups(b)];
  const hasTwo = groupsA !== groupsB && groupsA.includes(open) && groupsB.includes(open);
  const [textA, textB] = hasTwo ? [groupsA, groupsB] : [names(a), names(b)];
  return [cutMiddle(textA, WIDEST), cutMiddle(textB, WIDEST)];
}

function isGroup({ trace, isGroupedAlike }: Excerpt, node: NodeId): boolean {
  const { from, to } = extentOf(trace, node);
  const branches = trace.grammar.rules[ruleOf(trace, node)].rhs.length > 1;
  return branches && to - from > 1 && !isGroupedAlike(node);
}

type Opener = (node: NodeId) => string | undefined;

function bracketed(side: Excerpt, close: string, opener: Opener): string {
  return words(side, opener, close).join('');
}

/** The pieces of a bracketing, with the spaces between them. */
function words({ trace, roots, isShared }: Excerpt, opener: Opener, close = ''): string[] {
  const sizeOf = (node: NodeId): number => extentOf(trace, node).to - extentOf(trace, node).from;
  const total = roots.reduce((sum, root) => sum + sizeOf(root), 0);
  const differs = (node: NodeId): boolean =>
    ruleOf(trace, node) !== NONE && (roots.includes(node) || !isShared(node));
  const opens = (node: NodeId): boolean =>
    differs(node) && (total <= MOST_TOKENS || sizeOf(node) > total - OUTER_TOKENS);
  const pieces: string[] = [];
  let space = '';
  const add = (text: string, spaceAfter: string): void => {
    pieces.push(space, text);
    space = spaceAfter;
  };
  for (const { node, isLeaving } of walkTrees(trace, roots, opens)) {
    const opening = differs(node) ? opener(node) : undefined;
    const { from, to } = extentOf(trace, node);
    if (!isLeaving && opening !== undefined) add(opening, '');
    if (!isLeaving && !opens(node) && from < to) add(tokensText(trace, from, to), ' ');
    if (isLeaving && opening !== undefined) {
      space = '';
      add(close, ' ');
    }
  }
  return pieces;
}
