import type { RuleId, StateId } from '../grammar/ids.js';

/** The low three bits are the kind; the rest is the state of a shift or the rule of a reduction. */
export type Action = number & { readonly kind?: 'action' };

const SHIFT = 1;
const REDUCE = 2;
export const ERROR: Action = 0;
export const ACCEPT: Action = 3;
/** Recovery takes a state off the stack. */
export const POP: Action = 4;
/** Recovery drops the lookahead. */
export const DISCARD: Action = 5;

const kinds = ['error', 'shift', 'reduce', 'accept', 'pop', 'discard'] as const;
export type ActionKind = (typeof kinds)[number];

export const shiftTo = (state: StateId): Action => (state << 3) | SHIFT;
/** To reduce rule 0 is to accept. */
export const reduceBy = (rule: RuleId): Action => (rule === 0 ? ACCEPT : (rule << 3) | REDUCE);

export const kindOf = (action: Action): ActionKind => kinds[action & 7];
export const isShift = (action: Action): boolean => (action & 7) === SHIFT;
export const isReduce = (action: Action): boolean => (action & 7) === REDUCE;
export const shiftTarget = (action: Action): StateId => action >> 3;
export const reducedRule = (action: Action): RuleId => action >> 3;

/** `s3`, `r2`, `acc`, `err`, `pop` or `discard`. */
export function actionCode(action: Action): string {
  if (isShift(action)) return `s${shiftTarget(action)}`;
  if (isReduce(action)) return `r${reducedRule(action)}`;
  if (action === ACCEPT) return 'acc';
  return action === ERROR ? 'err' : kindOf(action);
}
