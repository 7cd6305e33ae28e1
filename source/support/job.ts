/** How far a job has come. `total` is absent when it cannot be known in advance. */
export interface Progress {
  /** What is being counted, as in "building states". */
  readonly task: string;
  readonly done: number;
  readonly total?: number;
}

/**
 * Work that may take long. It yields every few milliseconds, so that whoever drives it can show
 * progress, answer a key or drop it, while the work itself knows nothing of clocks or terminals.
 */
export type Job<Result> = Generator<Progress, Result, void>;

/** Runs a job to its end without pausing. */
export function finish<Result>(job: Job<Result>): Result {
  for (;;) {
    const next = job.next();
    if (next.done) return next.value;
  }
}
