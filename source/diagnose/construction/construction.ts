import { addLr0Lookaheads } from '../../automaton/slr.js';
import { NONE, type StateId } from '../../grammar/ids.js';
import { finish, type Job } from '../../support/job.js';
import { lowerBound } from '../../support/search.js';
import { surveyOf } from '../../table/survey.js';
import { Table } from '../../table/table.js';
import { Collection } from './collection.js';
import { Lookaheads } from './lookaheads.js';
import { growFollowSets, growLookaheads } from './passes.js';
import { Scenes } from './scenes.js';
import type { ConstructionStep } from './step.js';
import { TokenSets } from './token-sets.js';

/** The pieces of work in a slice of a job. A piece is about one state. */
const SLICE = 8;

/**
 * A table built again as a course builds it: the states, then the lookaheads, then the rows.
 * It works only as far as it is asked. Steps are not kept: a state keeps its kernel, from which its
 * steps are replayed, and each growth of a set is one entry of a log.
 */
export class Construction {
  private readonly collection: Collection;
  private readonly lookaheads: Lookaheads;
  private readonly scenes: Scenes;
  private readonly work = this.allWork();
  /** The steps below this number have been worked out. */
  private reached = 0;
  /** The first step of each state in the order of work, then of each round, then of the rows. */
  private readonly sections: number[] = [];
  /** By state, in the order of work: how many were known when it was taken up. */
  private readonly knownBefore: number[] = [];
  private firstGrowth = Infinity;
  private rows?: { readonly first: number; readonly table: Table };

  constructor(readonly table: Table) {
    const sets = new TokenSets(table.grammar);
    this.collection = new Collection(table.automaton, sets);
    this.lookaheads = new Lookaheads(sets);
    this.scenes = new Scenes(table.grammar, this.collection, this.lookaheads);
  }

  /** Unknown until the work has come to the rows. */
  get stepCount(): number | undefined {
    return this.rows && this.reached;
  }

  /** Nothing past the end. To jump far ahead without a pause, run `reach` first. */
  at(index: number): ConstructionStep | undefined {
    if (index < 0 || finish(this.reach(index)) < index) return undefined;
    const { rows, scenes, firstGrowth, sections } = this;
    if (rows && index >= rows.first) {
      return { ...scenes.ofRow(index - rows.first, rows.table), index };
    }
    if (index >= firstGrowth) return { ...scenes.ofGrowth(index - firstGrowth), index };
    const place = lowerBound(sections, index + 1) - 1;
    const { state } = this.collection.found[place];
    return { ...scenes.ofState(state, index - sections[place], this.knownBefore[place]), index };
  }

  /** Works up to a step, and gives it back, or the last step if there are not so many. */
  *reach(index: number): Job<number> {
    yield* this.workUntil(() => this.reached > index);
    return Math.min(index, this.reached - 1);
  }

  lastStep(): Job<number> {
    return this.reach(Infinity);
  }

  /** The step that takes up a state of the table. */
  *firstStepOf(state: StateId): Job<number> {
    const { placeOf } = this.collection;
    yield* this.workUntil(() => placeOf[state] !== NONE && placeOf[state] < this.sections.length);
    return this.sections[placeOf[state]];
  }

  /** The next step that begins a state, a round of lookaheads or the rows; else the last step. */
  *nextSection(index: number): Job<number> {
    const next = (): number | undefined => this.sections.at(lowerBound(this.sections, index + 1));
    yield* this.workUntil(() => (next() ?? Infinity) < this.reached);
    return next() ?? this.reached - 1;
  }

  previousSection(index: number): number {
    return this.sections[Math.max(0, lowerBound(this.sections, index) - 1)] ?? 0;
  }

  private *workUntil(isFarEnough: () => boolean): Job<void> {
    for (let pieces = 1; !isFarEnough() && !this.work.next().done; pieces++) {
      if (pieces % SLICE === 0) yield { task: 'constructing the table', done: this.reached };
    }
  }

  private *allWork(): Generator<void> {
    const { collection } = this;
    for (const found of collection.found) {
      this.sections.push(this.reached);
      this.knownBefore.push(collection.found.length);
      this.reached += 1 + collection.expand(found);
      yield;
    }
    this.firstGrowth = this.reached;
    for (const beginsRound of this.lookaheadWork()) {
      this.reached = this.firstGrowth + this.lookaheads.log.length;
      if (beginsRound) this.sections.push(this.reached);
      yield;
    }
    const automaton = { ...this.table.automaton, states: collection.states };
    this.rows = { first: this.reached, table: new Table(automaton, this.table.resolution) };
    this.sections.push(this.reached);
    this.reached += surveyOf(this.table).stateCount;
  }

  private *lookaheadWork(): Generator<boolean> {
    const { collection, lookaheads } = this;
    const { grammar, method } = this.table.automaton;
    if (method === 'lr0') addLr0Lookaheads(grammar, collection.states);
    if (method === 'lr0' || method === 'lr1') return;
    const isSlr = method === 'slr';
    yield* isSlr
      ? growFollowSets(grammar, lookaheads)
      : growLookaheads(grammar, collection, lookaheads);
    for (const { state } of collection.found) {
      collection.reduceOn(state, lookaheads, isSlr ? NONE : state);
    }
  }
}
