/** The smallest parts of two trees that differ. */
import { NONE } from '../grammar/ids.js';
import type { NodeId } from '../parse/history.js';
import { failingStep, type Trace } from '../parse/trace.js';
import { childrenOf, extentOf, rootsAt, ruleOf, symbolOf, walkTrees } from '../parse/tree.js';
import { memoised } from '../support/memo.js';
import type { Comparison } from './compare.js';

export interface Excerpt {
  readonly trace: Trace;
  /** One subtree, or for a parse that failed, the top of its stack. */
  readonly roots: readonly NodeId[];
  /** Whether the other side has the very same subtree, which is then not worth opening. */
  readonly isShared: (node: NodeId) => boolean;
  /** Whether the other side has a node, of any symbol, over the same tokens. */
  readonly isGroupedAlike: (node: NodeId) => boolean;
}

export interface Contrast {
  readonly a: Excerpt;
  readonly b: Excerpt;
  /** How many other parts of the trees differ too. */
  readonly more: number;
}

/** How much of a failed parse's stack is shown. */
const STACK_SHOWN = 8;

export const hasTree = ({ result }: Trace): boolean =>
  result === 'accepted' || result === 'recovered';

export const contrastOf = memoised((comparison: Comparison): Contrast | undefined => {
  const { a, b, divergence } = comparison;
  if (divergence === undefined) return undefined;
  const pairs = hasTree(a) && hasTree(b) ? differingPairs(comparison) : [];
  const [rootsA, rootsB] =
    pairs.at(0)?.map((node) => [node]) ?? aroundFailure(comparison, divergence);
  const shapes = new Shapes(comparison);
  const [inA, inB] = [shapes.of(a, rootsA, 'a'), shapes.of(b, rootsB, 'b')];
  return {
    a: excerpt(a, rootsA, inA, inB),
    b: excerpt(b, rootsB, inB, inA),
    more: Math.max(0, pairs.length - 1),
  };
});

const rootOf = (trace: Trace): NodeId => rootsAt(trace, trace.history.stepCount)[0];

/** Goes down both trees for as long as they split the same tokens by the same rule. */
function differingPairs({ a, b, matching }: Comparison): [NodeId, NodeId][] {
  const found: [NodeId, NodeId][] = [];
  const pending: [NodeId, NodeId][] = [[rootOf(a), rootOf(b)]];
  for (let pair = pending.pop(); pair; pair = pending.pop()) {
    const [x, y] = pair;
    const [inA, inB] = [childrenOf(a, x), childrenOf(b, y)];
    const isAlike =
      ruleOf(a, x) === NONE
        ? matching.symbols[symbolOf(a, x)] === symbolOf(b, y)
        : ruleOf(b, y) !== NONE && matching.rules[ruleOf(a, x)] === ruleOf(b, y);
    if (
      isAlike &&
      inA.every((child, at) => a.history.position(child) === b.history.position(inB[at]))
    ) {
      for (let at = inA.length - 1; at >= 0; at--) pending.push([inA[at], inB[at]]);
    } else found.push(pair);
  }
  return found;
}

/** Without two trees to compare, shows what each side made of the tokens where things went wrong. */
function aroundFailure({ a, b }: Comparison, divergence: number): NodeId[][] {
  const parted = a.history.position(divergence);
  const failures = [a, b].map((trace) => trace.history.position(failingStep(trace) ?? divergence));
  const from = Math.max(0, parted - 1);
  const to = Math.min(Math.max(parted, ...failures) + 1, a.tokens.symbols.length);
  return [a, b].map((trace) =>
    hasTree(trace)
      ? [lowestOver(trace, from, to)]
      : rootsAt(trace, failingStep(trace) ?? trace.history.stepCount, STACK_SHOWN),
  );
}

function lowestOver(trace: Trace, from: number, to: number): NodeId {
  const covers = (node: NodeId): boolean => {
    const extent = extentOf(trace, node);
    return ruleOf(trace, node) !== NONE && extent.from <= from && to <= extent.to;
  };
  let node = rootOf(trace);
  for (let next: NodeId | undefined = node; next !== undefined;) {
    node = next;
    next = childrenOf(trace, node).find(covers);
  }
  return node;
}

interface Shaped {
  /** By node: a number that two nodes share exactly when their subtrees are the same. */
  readonly shapes: ReadonlyMap<NodeId, number>;
  readonly extents: ReadonlySet<string>;
}

function extentKey(trace: Trace, node: NodeId): string {
  const { from, to } = extentOf(trace, node);
  return `${from}-${to}`;
}

class Shapes {
  private readonly ids = new Map<string, number>();

  constructor(private readonly comparison: Comparison) {}

  of(trace: Trace, roots: readonly NodeId[], side: 'a' | 'b'): Shaped {
    const shapes = new Map<NodeId, number>();
    const extents = new Set<string>();
    for (const { node, isLeaving } of walkTrees(trace, roots)) {
      if (!isLeaving) continue;
      const rule = ruleOf(trace, node);
      const match = side === 'a' && rule !== NONE ? this.comparison.matching.rules[rule] : rule;
      const label = match === NONE && rule !== NONE ? `only in a: ${rule}` : match;
      const children = childrenOf(trace, node).map((child) => shapes.get(child));
      const key = `${label} ${extentKey(trace, node)} ${children.join()}`;
      if (!this.ids.has(key)) this.ids.set(key, this.ids.size);
      shapes.set(node, this.ids.get(key) ?? NONE);
      extents.add(extentKey(trace, node));
    }
    return { shapes, extents };
  }
}

function excerpt(trace: Trace, roots: readonly NodeId[], own: Shaped, other: Shaped): Excerpt {
  const otherShapes = new Set(other.shapes.values());
  return {
    trace,
    roots,
    isShared: (node) => otherShapes.has(own.shapes.get(node) ?? NONE),
    isGroupedAlike: (node) => other.extents.has(extentKey(trace, node)),
  };
}
