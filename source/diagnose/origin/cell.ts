/** What in the automaton puts each candidate in a cell. */
import type { Automaton } from '../../automaton/automaton.js';
import { completeItem } from '../../automaton/flow.js';
import { itemsBefore } from '../../automaton/items.js';
import type { ItemId, RuleId, StateId, SymbolId } from '../../grammar/ids.js';
import { ACCEPT, isShift, reducedRule, shiftTarget, type Action } from '../../table/action.js';
import { followOrigin, type FollowOrigin } from './follow.js';
import { lookaheadOrigin, type LookaheadOrigin } from './lookahead.js';

/** The method's reason for reducing on a token. */
export type ReductionBasis =
  | { readonly kind: 'every-token' }
  | ({ readonly kind: 'follow' } & FollowOrigin)
  | ({ readonly kind: 'lookahead' } & LookaheadOrigin);

export type ActionOrigin =
  | { readonly kind: 'shift'; readonly items: readonly ItemId[]; readonly target: StateId }
  | { readonly kind: 'accept'; readonly item: ItemId }
  | { readonly kind: 'reduce'; readonly item: ItemId; readonly basis: ReductionBasis };

/** For a candidate of the cell of a state and a token. */
export function actionOrigin(
  automaton: Automaton,
  state: StateId,
  token: SymbolId,
  action: Action,
): ActionOrigin {
  const { grammar } = automaton;
  if (isShift(action)) {
    const items = itemsBefore(automaton, state, token);
    return { kind: 'shift', items, target: shiftTarget(action) };
  }
  if (action === ACCEPT) return { kind: 'accept', item: completeItem(grammar, 0) };
  const rule = reducedRule(action);
  const basis = reductionBasis(automaton, state, token, rule);
  return { kind: 'reduce', item: completeItem(grammar, rule), basis };
}

function reductionBasis(
  automaton: Automaton,
  state: StateId,
  token: SymbolId,
  rule: RuleId,
): ReductionBasis {
  const { grammar, method } = automaton;
  if (method === 'lr0') return { kind: 'every-token' };
  if (method === 'slr') {
    return { kind: 'follow', ...followOrigin(grammar, grammar.rules[rule].lhs, token) };
  }
  const item = completeItem(grammar, rule);
  return { kind: 'lookahead', ...lookaheadOrigin(automaton, { state, item }, token) };
}
