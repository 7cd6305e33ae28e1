/** A verdict on each contested cell, with examples. */
import type { Method } from '../../grammar/grammar.js';
import type { Job } from '../../support/job.js';
import type { Limits } from '../../support/limits.js';
import type { Action } from '../../table/action.js';
import type { Cell } from '../../table/cell.js';
import { Table } from '../../table/table.js';
import type { Example } from './example.js';
import { ExampleFinder, type Pair } from './finder.js';
import { findFixes, type Fix } from './fixes.js';
import type { ConflictGroup } from './groups.js';
import { candidatesBy, isRemovedByLr1, spuriousReductions, type Spurious } from './methods.js';
import type { Sketch } from './search.js';

export const verdicts = ['ambiguous', 'false-conflict', 'undecided'] as const;
export type Verdict = (typeof verdicts)[number];

export interface Explanation {
  readonly cell: Cell;
  readonly verdict: Verdict;
  /** For a false conflict, the weakest method in which no two of the candidates meet. */
  readonly removedBy?: Method;
  /** Two parses of one sentence if ambiguous; else a sentence for each action that has one. */
  readonly examples: readonly Example[];
  /** Whether the first two examples agree on every step before the cell. */
  readonly sharesStack: boolean;
  /** The candidates that no sentence takes here. Any other without an example was out of reach. */
  readonly impossible: readonly Action[];
  /** Those of them that LALR would not offer. */
  readonly spurious: readonly Spurious[];
}

export interface GroupExplanation {
  readonly group: ConflictGroup;
  /** One for each cell of the group. */
  readonly explanations: readonly Explanation[];
  /** The cells worth showing in full: the plainest one of each verdict. */
  readonly shown: readonly { readonly explanation: Explanation; readonly fixes: readonly Fix[] }[];
}

/** A cell with many candidates has too many pairs to give each a search for a proof. */
const PAIRS_TRIED = 6;

/** Only finished results are kept, so a job may be dropped at any point. */
export class ConflictExplainer {
  readonly finder: ExampleFinder;
  private readonly cells = new Map<number, Explanation>();
  private readonly groups = new WeakMap<ConflictGroup, GroupExplanation>();

  constructor(table: Table, limits: Limits, effort: number) {
    this.finder = new ExampleFinder(table.withoutVisits(), limits, effort);
  }

  *explainCell(cell: Cell): Job<Explanation> {
    const { table } = this.finder;
    const key = cell.state * table.grammar.terminalCount + cell.token;
    const explanation =
      this.cells.get(key) ?? (yield* this.judge(table.cell(cell.state, cell.token)));
    this.cells.set(key, explanation);
    return explanation;
  }

  *explainGroup(group: ConflictGroup): Job<GroupExplanation> {
    const known = this.groups.get(group);
    if (known) return known;
    const explanations: Explanation[] = [];
    const plainest = new Map<Verdict, { explanation: Explanation; rank: number }>();
    for (const cell of group.cells) {
      const explanation = yield* this.explainCell(cell);
      const rank = awkwardness(explanation);
      const best = plainest.get(explanation.verdict);
      if (!best || rank < best.rank) plainest.set(explanation.verdict, { explanation, rank });
      explanations.push(explanation);
      yield { task: 'explaining cells', done: explanations.length, total: group.cells.length };
    }
    const shown = [];
    for (const { explanation } of verdicts.flatMap((verdict) => plainest.get(verdict) ?? [])) {
      shown.push({ explanation, fixes: yield* findFixes(this.finder, explanation) });
    }
    const result = { group, explanations, shown };
    this.groups.set(group, result);
    return result;
  }

  private *judge(cell: Cell): Job<Explanation> {
    const { finder } = this;
    const { automaton } = finder.table;
    const viable = yield* candidatesBy(automaton, 'lalr', cell);
    if (viable.length < 2) {
      const bySlr = yield* candidatesBy(automaton, 'slr', cell);
      return yield* this.apart(cell, viable, [], bySlr.length < 2 ? 'slr' : 'lalr');
    }
    const budget = finder.stackBudget();
    const meetings: { pair: Pair; shared: Sketch[] }[] = [];
    for (const pair of pairsOf(cell, viable)) {
      if (meetings.length === PAIRS_TRIED || budget.left <= 0) break;
      const shared = yield* finder.sketches(cell, pair, budget);
      if (!shared) continue;
      const examples = yield* finder.proof(cell, pair, shared, 1 / meetings.push({ pair, shared }));
      if (examples) return ambiguous(cell, examples);
    }
    if (meetings.length === 0) {
      const isRemoved = yield* isRemovedByLr1(automaton, cell, finder.limits);
      return yield* this.apart(cell, viable, [], isRemoved ? 'lr1' : undefined);
    }
    const all =
      viable.length > 2 ? yield* finder.alike(cell, viable, finder.stackBudget()) : undefined;
    const alike = all ?? (yield* finder.alike(cell, meetings[0].pair, finder.stackBudget()));
    const isProof = alike && alike[0].tokens.join() === alike[1].tokens.join();
    return isProof
      ? ambiguous(cell, alike.slice(0, 2))
      : yield* this.apart(cell, viable, alike ?? []);
  }

  /** A verdict without a proof. Each action that is not among `alike` gets a sentence of its own. */
  private *apart(
    cell: Cell,
    viable: readonly Action[],
    alike: readonly Example[],
    removedBy?: Method,
  ): Job<Explanation> {
    const { finder } = this;
    const examples = [...alike];
    const impossible = cell.candidates.filter((action) => !viable.includes(action));
    for (const action of viable.filter((each) => !alike.some((e) => e.action === each))) {
      const found = yield* finder.alike(cell, [action], finder.stackBudget());
      if (found) examples.push(found[0]);
      else if (yield* finder.isImpossible(cell, action)) impossible.push(action);
    }
    const verdict = removedBy ? 'false-conflict' : 'undecided';
    const spurious = yield* spuriousReductions(finder.table.automaton, cell);
    return {
      cell,
      verdict,
      removedBy,
      examples,
      sharesStack: alike.length > 0,
      impossible,
      spurious,
    };
  }
}

function ambiguous(cell: Cell, examples: readonly Example[]): Explanation {
  return { cell, verdict: 'ambiguous', examples, sharesStack: true, impossible: [], spurious: [] };
}

/** The pairs that precedence left standing come first, as they are the conflict. */
function* pairsOf({ standing }: Cell, viable: readonly Action[]): Generator<Pair> {
  const isStanding = (action: Action): number => Number(standing.includes(action));
  const actions = viable.toSorted((a, b) => isStanding(b) - isStanding(a));
  for (let second = 1; second < actions.length; second++) {
    for (const other of actions.slice(0, second)) {
      const [a, b] = viable.filter((each) => each === other || each === actions[second]);
      yield [a, b];
    }
  }
}

/** Least for the cell that is best to show: it has all its examples, short and true to the table. */
function awkwardness({ examples }: Explanation): number {
  const sizes = examples.map((each) => 1 + each.tokens.length + 4 * each.countDetours());
  return sizes.length ? sizes.reduce((a, b) => a + b) / sizes.length ** 2 : Infinity;
}
