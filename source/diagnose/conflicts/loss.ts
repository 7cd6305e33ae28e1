/** Looks for a sentence that the table rejects because of what it chose in one cell. */
import { isTerminal, type Grammar } from '../../grammar/grammar.js';
import type { SymbolId } from '../../grammar/ids.js';
import type { Shortest } from '../../grammar/shortest.js';
import { tokensOf } from '../../input/tokens.js';
import { runParse } from '../../parse/driver.js';
import { failingStep, stackAt, tokenOfStep, type Trace } from '../../parse/trace.js';
import type { Job } from '../../support/job.js';
import { ERROR, type Action } from '../../table/action.js';
import type { Cell } from '../../table/cell.js';
import type { Table } from '../../table/table.js';
import type { Budget } from '../recognise.js';
import { approachOf, endingOf, Example, type Approach } from './example.js';
import type { ExampleFinder } from './finder.js';
import type { Sketch } from './search.js';
import { StackSearch } from './stacks.js';

/** The work allowed for one action of one cell, at an effort of 1. */
const LOSS_BUDGET = 12_000;

/**
 * A parse that takes the `loser` at a cell of `table`, of a sentence that the table follows as far
 * as that cell, and then can no longer accept. The table may have other levels than the finder's.
 */
export function* findLoss(
  finder: ExampleFinder,
  table: Table,
  cell: Cell,
  loser: Action,
): Job<Example | undefined> {
  const surroundings = yield* finder.surroundings();
  const { shortest } = surroundings;
  const search = new StackSearch(surroundings, cell, [loser]);
  const budget = { left: LOSS_BUDGET * finder.effort };
  const tried = new Set<string>();
  function* attempt(sketch: Sketch): Job<Example | undefined> {
    const tokens = approachOf(table, shortest, cell, sketch, finder.mostMoves)?.tokens;
    budget.left -= tokens?.length ?? finder.mostMoves;
    if (!tokens || tried.has(tokens.join())) return undefined;
    tried.add(tokens.join());
    yield { task: 'looking for lost sentences', done: tried.size };
    const trace = yield* runParse(table, tokensOf(table.grammar, tokens), finder.limits);
    budget.left -= trace.history.stepCount;
    return yield* lossIn(finder, trace, cell, loser, budget);
  }
  // Half of the work goes to the shortest sentence in each context, and half to longer ones.
  const reserve = budget.left / 2;
  const sketches: Sketch[] = [];
  while (budget.left > reserve) {
    const sketch = (yield* search.next(sketches.length ? budget : finder.stackBudget()))?.[0];
    if (!sketch) break;
    const loss = yield* attempt(sketch);
    if (loss) return loss;
    sketches.push(sketch);
  }
  for (const sketch of sketches) {
    for (const variant of variantsOf(table.grammar, shortest, sketch, cell.token)) {
      if (budget.left <= 0) return undefined;
      const loss = yield* attempt(variant);
      if (loss) return loss;
      sketches.push(variant);
    }
  }
  return undefined;
}

/** The sketch with one nonterminal after the cell replaced by each of its rules. */
function* variantsOf(
  grammar: Grammar,
  shortest: Shortest,
  { stack, rest }: Sketch,
  token: SymbolId,
): Generator<Sketch> {
  for (const [at, symbol] of rest.entries()) {
    for (const rule of isTerminal(grammar, symbol) ? [] : grammar.rulesOf[symbol]) {
      const varied = rest.slice(0, at).concat(grammar.rules[rule].rhs, rest.slice(at + 1));
      if (shortest.opening(varied, token).cost < Infinity) yield { stack, rest: varied };
    }
  }
}

/** Whether a parse failed through a visit to the cell: the loser had an ending, and the winner none. */
function* lossIn(
  { limits }: ExampleFinder,
  trace: Trace,
  cell: Cell,
  loser: Action,
  budget: Budget,
): Job<Example | undefined> {
  const { table, history } = trace;
  const failure = failingStep(trace) ?? -1;
  for (const step of trace.contestedSteps.filter((each) => each <= failure)) {
    if (history.state(step) !== cell.state || tokenOfStep(trace, step) !== cell.token) continue;
    const approach = approachAt(trace, step);
    const winner = table.action(cell.state, cell.token);
    if (winner !== ERROR && (yield* endingOf(table, approach, winner, budget)) !== 'none') continue;
    const ending = yield* endingOf(table, approach, loser, budget);
    if (typeof ending === 'string') continue;
    const example = new Example(table, limits, approach, loser, approach.actions.concat(ending));
    if (yield* example.check(cell)) return example;
  }
  return undefined;
}

function approachAt(trace: Trace, step: number): Approach {
  const { history, tokens } = trace;
  return {
    tokens: [...tokens.symbols],
    actions: Array.from({ length: step }, (_, each) => history.action(each)),
    states: stackAt(trace, step).map((node) => history.state(node)),
    position: history.position(step),
  };
}
