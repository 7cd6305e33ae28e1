import { addAll, type BitSet } from './bit-set.js';

/** By node: the nodes that it is related to. */
export type Relation = readonly (readonly number[])[];

const FINISHED = 0x7fffffff;

/**
 * Solves F(x) = F'(x) ∪ ⋃ { F(y) | x R y } in place, where `sets` starts as F'.
 * This is DeRemer and Pennello's Digraph: each edge is followed once, and the members of a cycle
 * end with the same set. It keeps its own stack, because a grammar may chain very deep.
 */
export function digraph(sets: readonly BitSet[], relation: Relation): void {
  const lowest = new Int32Array(sets.length);
  const height = new Int32Array(sets.length);
  const nextEdge = new Int32Array(sets.length);
  const open: number[] = [];
  const path: number[] = [];

  function enter(node: number): void {
    lowest[node] = height[node] = open.push(node);
    path.push(node);
  }

  function leave(node: number): void {
    path.pop();
    if (lowest[node] !== height[node]) return;
    for (let at = height[node] - 1; at < open.length; at++) {
      lowest[open[at]] = FINISHED;
      if (open[at] !== node) sets[open[at]].set(sets[node]);
    }
    open.length = height[node] - 1;
  }

  for (let root = 0; root < sets.length; root++) {
    if (lowest[root] === 0) enter(root);
    while (path.length > 0) {
      const node = path[path.length - 1];
      if (nextEdge[node] === relation[node].length) {
        leave(node);
        continue;
      }
      const related = relation[node][nextEdge[node]];
      if (lowest[related] === 0) {
        enter(related);
        continue;
      }
      lowest[node] = Math.min(lowest[node], lowest[related]);
      addAll(sets[node], sets[related]);
      nextEdge[node]++;
    }
  }
}
