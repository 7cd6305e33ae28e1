import type { Automaton } from '../automaton/automaton.js';
import { NONE } from '../grammar/ids.js';
import { terminalAt, type Tokens } from '../input/tokens.js';
import type { NodeId } from '../parse/history.js';
import type { Trace } from '../parse/trace.js';
import type { Job } from '../support/job.js';
import { shiftTo, type Action } from '../table/action.js';
import { candidatesOf } from '../table/cell.js';
import { actionsTo, SharedStacks, StackNode } from './shared-stacks.js';

/** Work that searches draw on. It is counted in pops and pushes, so results never depend on speed. */
export interface Budget {
  left: number;
}

export type Outcome =
  /** The shifts and reductions from the start of the search up to accepting. */
  | { readonly kind: 'accepted'; readonly actions: readonly Action[] }
  /** No stack could take the token at `position`. */
  | { readonly kind: 'dead'; readonly position: number }
  | { readonly kind: 'unknown' };

interface Search {
  readonly automaton: Automaton;
  readonly tokens: Tokens;
  readonly start: StackNode;
  readonly from: number;
  /** The last token to try; if a stack takes it, the outcome is `unknown`. */
  readonly to: number;
  /** Narrows the candidates of a node. */
  readonly narrow?: (candidates: Action[], node: StackNode, position: number) => Action[];
}

const SLICE = 10_000;

function* search(options: Search, budget: Budget): Job<Outcome> {
  const { automaton, tokens, narrow } = options;
  const stacks = new SharedStacks(automaton, options.start);
  let paidFor = 0;
  for (let position = options.from; position <= options.to; position++) {
    const token = terminalAt(automaton.grammar, tokens, position);
    const choose = (node: StackNode): Action[] => {
      if (node.state === NONE) return stacks.statesEnteredOn(token).map(shiftTo);
      const candidates = candidatesOf(automaton.states[node.state], token);
      return narrow ? narrow(candidates, node, position) : candidates;
    };
    for (let isDone = false; !isDone && !stacks.accepted;) {
      isDone = stacks.reduce(token, choose, SLICE);
      if (stacks.work - paidFor < SLICE) continue;
      budget.left -= stacks.work - paidFor;
      paidFor = stacks.work;
      if (budget.left < 0) return { kind: 'unknown' };
      yield { task: 'looking for a parse', done: position, total: tokens.symbols.length };
    }
    if (stacks.accepted) return { kind: 'accepted', actions: actionsTo(stacks.accepted) };
    if (!stacks.shift()) return { kind: 'dead', position };
  }
  return { kind: 'unknown' };
}

/** Whether some choice among the candidates accepts the tokens: whether they are a sentence. */
export function recognise(automaton: Automaton, tokens: Tokens, budget: Budget): Job<Outcome> {
  const to = tokens.symbols.length;
  return search({ automaton, tokens, start: new StackNode(0), from: 0, to }, budget);
}

/**
 * Looks for a way to accept from before a step of a trace. Every candidate is followed up to the
 * token at `freeUntil`, and after it only the table's winners. `avoid` is not taken at the step.
 */
export function continueFrom(
  { table, tokens, history }: Trace,
  step: number,
  { freeUntil, avoid }: { freeUntil: number; avoid?: Action },
  budget: Budget,
): Job<Outcome> {
  const stackUpTo = (node: NodeId): StackNode =>
    new StackNode(history.state(node), node ? () => stackUpTo(history.below(node)) : undefined);
  const start = stackUpTo(history.top(step));
  const narrow = (candidates: Action[], node: StackNode, position: number): Action[] => {
    if (node === start) return candidates.filter((action) => action !== avoid);
    if (position <= freeUntil || candidates.length < 2) return candidates;
    return [table.action(node.state, terminalAt(table.grammar, tokens, position))];
  };
  const range = { from: history.position(step), to: tokens.symbols.length };
  return search({ automaton: table.automaton, tokens, start, narrow, ...range }, budget);
}

/** How many tokens of context a local proof may use. */
const WINDOW = 24;

/**
 * Whether the tokens just before a position rule out the one at it, whatever came earlier. This
 * proves most syntax errors in an input that is too long and ambiguous to search in full.
 */
export function* isDeadLocally(
  { table, tokens }: Trace,
  position: number,
  budget: Budget,
): Job<boolean> {
  const from = Math.max(0, position - WINDOW);
  const start = new StackNode(from === 0 ? 0 : NONE);
  const outcome = yield* search(
    { automaton: table.automaton, tokens, start, from, to: position },
    budget,
  );
  return outcome.kind === 'dead';
}
