import type { StateId, SymbolId } from '../grammar/ids.js';
import { ERROR, isReduce, reducedRule } from '../table/action.js';
import type { Table } from '../table/table.js';
import type { History, NodeId } from './history.js';
import { LoopWatch } from './loop-watch.js';
import type { Trace } from './trace.js';

/** Nested empty rules can take exponentially many reductions, and a trial must not hang. */
const LONGEST_TRIAL = 10_000_000;

/** How the reductions on a token would end, from a stack that is left as it is. */
export function tryToken(
  table: Table,
  history: History,
  top: NodeId,
  token: SymbolId,
): 'taken' | 'refused' | 'endless' {
  const watch = new LoopWatch(table.automaton.states.length);
  const pushed: StateId[] = [];
  let base = top;
  for (let step = 0; step < LONGEST_TRIAL; step++) {
    const action = table.action(pushed.at(-1) ?? history.state(base), token);
    if (!isReduce(action)) return action === ERROR ? 'refused' : 'taken';
    const { lhs, rhs } = table.grammar.rules[reducedRule(action)];
    base = history.below(base, rhs.length - pushed.length);
    pushed.length = Math.max(0, pushed.length - rhs.length);
    const lower = pushed.at(-1) ?? history.state(base);
    const target = table.goto(lower, lhs);
    if (watch.repeats(lower, target, history.depth(base) + pushed.length, step) !== undefined)
      break;
    pushed.push(target);
  }
  return 'endless';
}

/**
 * The tokens that this parser would go on to shift in place of the lookahead of a step. They are
 * tried from before the reductions on that lookahead, which another token might not have made.
 */
export function expectedTokens({ table, history }: Trace, step: number): SymbolId[] {
  const { terminals, error } = table.grammar;
  let first = step;
  while (first > 0 && isReduce(history.action(first - 1))) first--;
  const top = history.top(first);
  return terminals.filter(
    (token) => token !== error && tryToken(table, history, top, token) === 'taken',
  );
}
