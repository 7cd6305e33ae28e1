import { NONE, type StateId } from '../grammar/ids.js';
import { isReduce, isShift, type Action } from '../table/action.js';

/**
 * An entry of the stack, which is also a node of the tree. It is named by the configuration in
 * which it was first on top, so step `n` makes node `n + 1`, and node 0 is the bottom.
 */
export type NodeId = number & { readonly kind?: 'node' };

/** The fields of a configuration. */
const STATE = 0;
/** For a new node, the node below it. After a step that made none, the node now on top. */
const LINK = 1;
const POSITION = 2;
const DEPTH = 3;
const ACTION = 4;
const FIELDS = 5;

/** Full pages are never copied, so a long parse does not need its memory twice. */
const PAGE_BITS = 16;
const PAGE_MASK = (1 << PAGE_BITS) - 1;

/**
 * Every configuration of a parse, five integers each. Stacks share their lower parts, so any
 * step's stack is at hand without a replay, and going back costs what going forward does.
 */
export class History {
  /** The actions done. Configurations run from 0 to this number, which has no action. */
  stepCount = 0;
  private readonly pages = [new Int32Array(64 * FIELDS)];

  constructor() {
    this.pages[0][LINK] = NONE;
  }

  /** The state on top before a step, or the state of a node. */
  state(step: number): StateId {
    return this.read(step, STATE);
  }

  /** How many tokens have been consumed before a step, or up to the end of a node. */
  position(step: number): number {
    return this.read(step, POSITION);
  }

  /** How many symbols are on the stack before a step, or up to and including a node. */
  depth(step: number): number {
    return this.read(step, DEPTH);
  }

  action(step: number): Action {
    return this.read(step, ACTION);
  }

  top(step: number): NodeId {
    if (step === 0) return 0;
    const before = this.action(step - 1);
    return isShift(before) || isReduce(before) ? step : this.read(step, LINK);
  }

  /** The node `count` places down the stack. Below the bottom is `NONE`. */
  below(node: NodeId, count = 1): NodeId {
    let at = node;
    for (let left = count; left > 0; left--) at = this.read(at, LINK);
    return at;
  }

  /** Records a shift or reduction, which puts a new node over `below`. */
  push(action: Action, state: StateId, below: NodeId, position: number): NodeId {
    this.append(action, state, below, position, this.depth(below) + 1);
    return this.stepCount;
  }

  /** Records any other action, which leaves an old node on top. */
  keep(action: Action, top: NodeId, position: number): void {
    this.append(action, this.state(top), top, position, this.depth(top));
  }

  private read(step: number, field: number): number {
    return this.pages[step >> PAGE_BITS][(step & PAGE_MASK) * FIELDS + field];
  }

  private append(
    action: Action,
    state: StateId,
    link: NodeId,
    position: number,
    depth: number,
  ): void {
    this.pages[this.stepCount >> PAGE_BITS][(this.stepCount & PAGE_MASK) * FIELDS + ACTION] =
      action;
    const page = this.pageFor(++this.stepCount);
    const at = (this.stepCount & PAGE_MASK) * FIELDS;
    page[at + STATE] = state;
    page[at + LINK] = link;
    page[at + POSITION] = position;
    page[at + DEPTH] = depth;
  }

  private pageFor(step: number): Int32Array {
    const index = step >> PAGE_BITS;
    if (index === this.pages.length) this.pages.push(new Int32Array(FIELDS << PAGE_BITS));
    else if (index === 0 && step * FIELDS === this.pages[0].length) {
      const larger = new Int32Array(this.pages[0].length * 4);
      larger.set(this.pages[0]);
      this.pages[0] = larger;
    }
    return this.pages[index];
  }
}
