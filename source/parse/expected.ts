import type { StateId, SymbolId } from '../grammar/ids.js';
import { groupBy } from '../support/lists.js';
import { ERROR, isReduce, reducedRule, type Action } from '../table/action.js';
import type { Table } from '../table/table.js';
import type { History, NodeId } from './history.js';
import { LoopWatch } from './loop-watch.js';
import type { Trace } from './trace.js';

/** Nested empty rules can take exponentially many reductions, and a trial must not hang. */
const LONGEST_TRIAL = 10_000_000;

/** Reductions tried out over a stack that is left as it is. */
class Trial {
  private readonly watch: LoopWatch;
  private steps = 0;

  constructor(
    private readonly table: Table,
    private readonly history: History,
    private base: NodeId,
    private readonly pushed: StateId[] = [],
  ) {
    this.watch = new LoopWatch(table.automaton.states.length);
  }

  get state(): StateId {
    return this.pushed.at(-1) ?? this.history.state(this.base);
  }

  /** Tells whether the trial can go on, which it cannot once it is seen to be endless. */
  reduce(action: Action): boolean {
    const { table, history, pushed } = this;
    const { lhs, rhs } = table.grammar.rules[reducedRule(action)];
    this.base = history.below(this.base, rhs.length - pushed.length);
    pushed.length = Math.max(0, pushed.length - rhs.length);
    const lower = this.state;
    const depth = history.depth(this.base) + pushed.length;
    pushed.push(table.goto(lower, lhs));
    const repeats = this.watch.repeats(lower, this.state, depth, this.steps) !== undefined;
    return !repeats && ++this.steps < LONGEST_TRIAL;
  }

  fork(): Trial {
    return new Trial(this.table, this.history, this.base, [...this.pushed]);
  }
}

/** How the reductions on a token would end, from a stack that is left as it is. */
export function tryToken(
  table: Table,
  history: History,
  top: NodeId,
  token: SymbolId,
): 'taken' | 'refused' | 'endless' {
  const trial = new Trial(table, history, top);
  for (;;) {
    const action = table.action(trial.state, token);
    if (!isReduce(action)) return action === ERROR ? 'refused' : 'taken';
    if (!trial.reduce(action)) return 'endless';
  }
}

/**
 * The tokens that this parser would go on to shift in place of the lookahead of a step. They are
 * tried from before the reductions on that lookahead, which another token might not have made.
 */
export function expectedTokens({ table, history }: Trace, step: number): SymbolId[] {
  const { terminals, error } = table.grammar;
  let first = step;
  while (first > 0 && isReduce(history.action(first - 1))) first--;
  const taken = new Set<SymbolId>();
  const groups = [{ trial: new Trial(table, history, history.top(first)), tokens: terminals }];
  for (const { trial, tokens } of groups) {
    for (const [action, group] of reduceTogether(table, trial, tokens)) {
      if (isReduce(action)) groups.push({ trial: trial.fork(), tokens: group });
      else if (action !== ERROR) for (const token of group) taken.add(token);
    }
  }
  return terminals.filter((token) => token !== error && taken.has(token));
}

/**
 * Reduces for as long as all the tokens agree, so that a deep stack is unwound once and not once
 * for each. Gives the tokens by the action on which they part, or none if they never do.
 */
function reduceTogether(
  table: Table,
  trial: Trial,
  tokens: readonly SymbolId[],
): Map<Action, SymbolId[]> {
  const agreed = new Map<StateId, Action>();
  for (;;) {
    let action = agreed.get(trial.state);
    if (action === undefined) {
      const parts = byAction(table, trial.state, tokens);
      [action] = parts.keys();
      if (parts.size > 1 || !isReduce(action)) return parts;
      agreed.set(trial.state, action);
    }
    if (!trial.reduce(action)) return new Map();
  }
}

function byAction(
  table: Table,
  state: StateId,
  tokens: readonly SymbolId[],
): Map<Action, SymbolId[]> {
  return groupBy(tokens, (token) => table.action(state, token));
}
