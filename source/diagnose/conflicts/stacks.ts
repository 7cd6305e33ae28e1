/**
 * Finds stacks on which each of some actions leads to a sentence, with the cell's token next. The
 * sentences may differ. It has only so many nodes, and it finds a stack if there is one.
 */
import { predecessors } from '../../automaton/paths.js';
import type { StateId, SymbolId } from '../../grammar/ids.js';
import { has } from '../../support/bit-set.js';
import type { Action } from '../../table/action.js';
import type { Cell } from '../../table/cell.js';
import { Search, valuesOf, type Sketch, type Trail } from './search.js';
import type { Frame, Opening, Surroundings } from './surroundings.js';

interface Side {
  readonly frame: Frame;
  /** Whether nothing has come after the cell yet, so that the token is still to be found. */
  readonly waits: boolean;
  readonly rests: Trail<readonly SymbolId[]>;
  readonly cost: number;
}

interface Node {
  /** The lowest state of the stack so far. */
  readonly state: StateId;
  readonly stack: Trail<SymbolId>;
  readonly stackCost: number;
  /** One for each action that has been started. */
  readonly sides: readonly Side[];
}

const unstarted: Side = { frame: 0, waits: true, rests: undefined, cost: 0 };

/** A result has a sketch for each action. */
export class StackSearch extends Search<Node, Sketch[]> {
  constructor(
    private readonly surroundings: Surroundings,
    private readonly cell: Cell,
    private readonly actions: readonly Action[],
  ) {
    super();
    this.add({ state: cell.state, stack: undefined, stackCost: 0, sides: [] });
  }

  protected keyOf({ state, sides }: Node): string {
    return `${state} ${sides.map(({ frame, waits }) => (waits ? `${frame}?` : frame)).join()}`;
  }

  protected expand(node: Node): void {
    const { surroundings, actions } = this;
    const { state, sides } = node;
    const index = sides.findIndex(({ frame }) => frame < 0);
    if (sides.length < actions.length) {
      const openings = surroundings.openings(this.cell, actions[sides.length]);
      this.enter({ ...node, sides: [...sides, unstarted] }, sides.length, openings);
    } else if (index < 0) this.stepDown(node);
    else {
      // At the bottom of the stack, a side that has closed rule 0 has no holders, and must wait.
      const lists = sides.map(({ frame }) =>
        frame < 0 ? surroundings.holders(state, ~frame) : [],
      );
      const open = lists.findIndex((holders) => holders.length > 0);
      if (open >= 0) this.enter(node, open, lists[open]);
    }
  }

  protected resultOf({ state, stack, sides }: Node): Sketch[] | undefined {
    if (sides.length < this.actions.length) return undefined;
    if (sides.some(({ frame, waits }) => waits || frame !== sides[0].frame)) return undefined;
    const { before, after } = this.surroundings.around(state, sides[0].frame);
    const whole = before.concat(valuesOf(stack));
    this.work += whole.length + after.length;
    return sides.map(({ rests }) => ({
      stack: whole,
      rest: valuesOf(rests).reverse().flat().concat(after),
    }));
  }

  private enter(node: Node, index: number, openings: readonly Opening[]): void {
    const { shortest } = this.surroundings;
    const side = node.sides[index];
    for (const { frame, rest } of openings) {
      const add = (waits: boolean, cost: number, symbols: readonly SymbolId[]): void => {
        if (cost === Infinity) return;
        const rests = { head: symbols, tail: side.rests };
        const entered = { frame, waits, rests, cost: side.cost + cost + 1 };
        this.add({ ...node, sides: node.sides.with(index, entered) });
      };
      this.work++;
      const cost = side.waits
        ? shortest.opening(rest, this.cell.token).cost
        : shortest.costOf(rest);
      add(false, cost, rest);
      if (side.waits && rest.every((symbol) => shortest.vanishes(symbol))) add(true, 0, []);
    }
  }

  private stepDown({ state, stack, stackCost, sides }: Node): void {
    const { surroundings } = this;
    const { symbol } = surroundings.automaton.states[state].core;
    const lower = {
      stack: { head: symbol, tail: stack },
      stackCost: stackCost + surroundings.shortest.costs[symbol],
      sides: sides.map((side) => ({ ...side, frame: surroundings.frameOf(side.frame - 1) })),
    };
    for (const below of predecessors(surroundings.automaton, state)) {
      this.add({
        state: below,
        stack: lower.stack,
        stackCost: lower.stackCost,
        sides: lower.sides,
      });
    }
  }

  private add(node: Node): void {
    const { surroundings } = this;
    let estimate = 0;
    this.work++;
    for (const { frame, waits, cost } of node.sides) {
      const followers = waits ? surroundings.followers(node.state, frame) : undefined;
      if (followers && !has(followers, this.cell.token)) return;
      estimate += node.stackCost + cost + surroundings.cost(node.state, frame);
    }
    this.offer(node, estimate);
  }
}
