import type { Job, Progress } from '../support/job.js';
import { asProblem, type Problem } from '../support/problem.js';

/**
 * A value that is too slow to work out while drawing. A pane shows it once it is there; the store
 * advances it between keys for as long as the screen wants it.
 */
export class Query<Value> {
  value?: Value;
  problem?: Problem;
  progress?: Progress;
  isSettled = false;
  private job?: Job<Value>;

  constructor(private readonly start: () => Job<Value>) {}

  advance(): void {
    try {
      const next = (this.job ??= this.start()).next();
      if (next.done) this.value = next.value;
      else this.progress = next.value;
      this.isSettled = next.done === true;
    } catch (error) {
      this.problem = asProblem(error);
      this.isSettled = true;
    }
  }

  /** For a task that cannot go on without the value. */
  *wait(): Job<Value | undefined> {
    while (!this.isSettled) {
      this.advance();
      if (this.progress) yield this.progress;
    }
    if (this.problem) throw this.problem;
    return this.value;
  }
}

const known = new WeakMap<object, Map<string, Query<unknown>>>();

/** The one query of a name about an object. It is forgotten with the object. */
export function queryAbout<Value>(
  subject: object,
  name: string,
  start: () => Job<Value>,
): Query<Value> {
  const queries = known.get(subject) ?? new Map<string, Query<unknown>>();
  known.set(subject, queries);
  if (!queries.has(name)) queries.set(name, new Query(start));
  return queries.get(name) as Query<Value>;
}
