import type { Job, Progress } from '../../support/job.js';

/** Runs one part of a long job, which pauses as often as the part does but tells of the whole. */
export function* reportedAs<Result>(progress: Progress, part: Job<Result>): Job<Result> {
  for (;;) {
    yield progress;
    const next = part.next();
    if (next.done) return next.value;
  }
}
