import type { StateId } from '../grammar/ids.js';
import { terminalAt, type Tokens } from '../input/tokens.js';
import { runParse } from '../parse/driver.js';
import type { Trace } from '../parse/trace.js';
import type { Job } from '../support/job.js';
import type { Limits } from '../support/limits.js';
import { ACCEPT, isShift, reducedRule, shiftTarget, type Action } from '../table/action.js';
import { Table, type Flip } from '../table/table.js';

/** The flips, each for one visit, that make a table take these shifts and reductions and accept. */
export function visitsFor(table: Table, tokens: Tokens, actions: readonly Action[]): Flip[] {
  const { grammar } = table;
  const stack: StateId[] = [0];
  const visits: Flip[] = [];
  let position = 0;
  [...actions, ACCEPT].forEach((action, step) => {
    const state = stack[stack.length - 1];
    const token = terminalAt(grammar, tokens, position);
    if (table.action(state, token) !== action) visits.push({ state, token, action, step });
    if (isShift(action)) {
      stack.push(shiftTarget(action));
      position++;
    } else if (action !== ACCEPT) {
      const { lhs, rhs } = grammar.rules[reducedRule(action)];
      stack.length -= rhs.length;
      stack.push(table.goto(stack[stack.length - 1], lhs));
    }
  });
  return visits;
}

/** Runs the one driver along a parse that a search found, so that it can be checked and stepped. */
export function replay(
  table: Table,
  tokens: Tokens,
  actions: readonly Action[],
  limits: Limits,
): Job<Trace> {
  const flips = table.lastingFlips.concat(visitsFor(table, tokens, actions));
  return runParse(new Table(table.automaton, { ...table.resolution, flips }), tokens, limits);
}
