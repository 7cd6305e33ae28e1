import { targetOf, type State } from '../automaton/automaton.js';
import { NONE, type RuleId, type StateId, type SymbolId } from '../grammar/ids.js';
import { precedenceWinner, type Ranks, type Winner } from '../grammar/precedence.js';
import { has } from '../support/bit-set.js';
import { ERROR, isReduce, reduceBy, reducedRule, shiftTo, type Action } from './action.js';

/** Precedence chose between reducing a rule and the shift. */
export interface Ruling {
  readonly rule: RuleId;
  readonly winner: Winner;
}

export interface Cell {
  readonly state: StateId;
  readonly token: SymbolId;
  /** Every action that the automaton offers: the shift or accept, then reductions by rule. */
  readonly candidates: readonly Action[];
  readonly rulings: readonly Ruling[];
  /** The candidates that the rulings left standing. More than one is a conflict. */
  readonly standing: readonly Action[];
  readonly chosen: Action;
  readonly by: 'default' | 'precedence' | 'user';
}

export function candidatesOf(state: State, token: SymbolId): Action[] {
  const target = targetOf(state, token);
  const candidates = target === NONE ? [] : [shiftTo(target)];
  const { reductions } = state.core;
  for (let at = 0; at < reductions.length; at++) {
    if (has(state.lookaheads[at], token)) candidates.push(reduceBy(reductions[at]));
  }
  return candidates;
}

/**
 * Yacc's way: each rule in turn meets the shift, and a shift that has lost meets no more of them.
 * Of what is left, the shift wins, and then the earliest rule.
 */
export function settle(state: StateId, token: SymbolId, candidates: Action[], ranks: Ranks): Cell {
  const rulings: Ruling[] = [];
  const standing: Action[] = [];
  let shift = candidates.find((action) => !isReduce(action));
  for (const action of candidates.filter(isReduce)) {
    const rule = reducedRule(action);
    const winner = shift === undefined ? undefined : precedenceWinner(ranks, rule, token);
    if (winner) rulings.push({ rule, winner });
    if (winner === 'reduce' || winner === 'error') shift = undefined;
    if (winner === 'reduce' || winner === undefined) standing.push(action);
  }
  if (shift !== undefined) standing.unshift(shift);
  const isForbidden = rulings.at(-1)?.winner === 'error';
  const chosen = isForbidden ? ERROR : (standing.at(0) ?? ERROR);
  const by =
    isForbidden || (rulings.length > 0 && standing.length === 1) ? 'precedence' : 'default';
  return { state, token, candidates, rulings, standing, chosen, by };
}

export function isContested(cell: Cell): boolean {
  return cell.candidates.length > 1;
}

/** A contested cell that neither precedence nor the user has settled. */
export function isConflict(cell: Cell): boolean {
  return cell.by !== 'user' && cell.standing.length > 1;
}

export interface ConflictCounts {
  readonly shiftReduce: number;
  readonly reduceReduce: number;
}

/** As Bison counts: one for a shift against any reductions, and one for each further reduction. */
export function countConflicts(conflicts: readonly Cell[]): ConflictCounts {
  let shiftReduce = 0;
  let reduceReduce = 0;
  for (const { standing } of conflicts) {
    const shifts = isReduce(standing[0]) ? 0 : 1;
    shiftReduce += shifts;
    reduceReduce += standing.length - shifts - 1;
  }
  return { shiftReduce, reduceReduce };
}
