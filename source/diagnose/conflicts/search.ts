/** What the two searches share: a best-first loop that counts its work, and the form of a result. */
import type { SymbolId } from '../../grammar/ids.js';
import { Heap } from '../../support/heap.js';
import type { Job } from '../../support/job.js';
import type { Budget } from '../recognise.js';

/** A sentence, as symbols that have yet to be derived. */
export interface Sketch {
  /** The stack at the cell, lowest first. */
  readonly stack: readonly SymbolId[];
  /** What comes after, which can begin with the cell's token. */
  readonly rest: readonly SymbolId[];
}

/** A list that grows at its head, so that the nodes of a search share their pasts. */
export type Trail<Value> = { readonly head: Value; readonly tail: Trail<Value> } | undefined;

/** The newest first. */
export function valuesOf<Value>(trail: Trail<Value>): Value[] {
  const values: Value[] = [];
  for (let at = trail; at; at = at.tail) values.push(at.head);
  return values;
}

const SLICE = 1000;

export abstract class Search<Node, Found> {
  private readonly queue = new Heap<Node>();
  private readonly expanded = new Set<string>();
  /** The work done since the budget was last charged. */
  protected work = 0;

  /** The next result, the cheapest first. None when all are found or the budget is spent. */
  *next(budget: Budget): Job<Found | undefined> {
    let due = budget.left - SLICE;
    while (budget.left > 0) {
      const node = this.queue.pop();
      if (!node) break;
      const key = this.keyOf(node);
      if (!this.expanded.has(key)) this.expand(node);
      this.expanded.add(key);
      const found = this.resultOf(node);
      budget.left -= this.work + 1;
      this.work = 0;
      if (found) return found;
      if (budget.left > due) continue;
      due = budget.left - SLICE;
      yield { task: 'looking for examples', done: this.expanded.size };
    }
    return undefined;
  }

  /** `estimate` is the cost of the cheapest result that the node might lead to. */
  protected offer(node: Node, estimate: number): void {
    if (estimate < Infinity) this.queue.push(estimate, node);
  }

  /** Nodes with the same key have the same future. */
  protected abstract keyOf(node: Node): string;
  protected abstract expand(node: Node): void;
  protected abstract resultOf(node: Node): Found | undefined;
}
