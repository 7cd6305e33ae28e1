import type { CounterEffect } from './counters.js';
import type { Returned } from './returned.js';

export type Effect =
  | CounterEffect
  | { readonly kind: 'begin' | 'push'; readonly condition: string }
  /** `yyless`: keep this many characters, or if it is negative, give that many back. */
  | { readonly kind: 'less'; readonly count: number }
  /** `read` is a call of `input()`, which takes text that no pattern has matched. */
  | { readonly kind: 'pop' | 'more' | 'read' }
  | { readonly kind: 'unfollowed'; readonly what: string };

/** One way through an action. */
export interface Path {
  readonly effects: readonly Effect[];
  readonly returned?: Returned;
  /** Nothing more of the action is run. */
  readonly isDone?: boolean;
  /** It returns a token for an error, reports one and goes on, or stops the program. */
  readonly failure?: 'quiet' | 'reported' | 'fatal';
}

export const NOTHING: Path = { effects: [] };

const MAX_OPEN_PATHS = 32;
const MAX_PATHS = 1000;
const MAX_EFFECTS = 100;

/** What a path does that the parser or the next match can see. */
export function outcomeOf({ effects, returned }: Path): string {
  const seen = effects.filter(({ kind }) => kind !== 'count' && kind !== 'require');
  return JSON.stringify([returned, seen]);
}

/** The paths that report no error, if there are any. */
export function soundPaths(paths: readonly Path[]): readonly Path[] {
  const sound = paths.filter(({ failure }) => !failure);
  return sound.length > 0 ? sound : paths;
}

/** The paths through one piece of code and then another. */
export function inTurn(first: readonly Path[], second: readonly Path[]): readonly Path[] {
  if (second.length === 1 && second[0] === NOTHING) return first;
  let open = 0;
  const paths = first.flatMap((path) => {
    if (path.isDone) return path;
    if (++open > MAX_OPEN_PATHS) return [];
    return second.map((next) => ({
      ...next,
      effects: [...path.effects, ...next.effects].slice(0, MAX_EFFECTS),
      failure: next.failure === 'fatal' ? 'fatal' : (path.failure ?? next.failure),
    }));
  });
  return paths.slice(-MAX_PATHS);
}

/** The paths through one of two pieces of code. */
export function either(first: readonly Path[], second: readonly Path[]): readonly Path[] {
  const isIdle = ({ effects, isDone, failure }: Path): boolean =>
    effects.length === 0 && !isDone && !failure;
  const paths = [...first, ...second].slice(-MAX_PATHS);
  const acting = paths.filter((path) => !isIdle(path));
  return acting.length < paths.length ? [...acting, NOTHING] : acting;
}
