/** The reducer: what a key does to the state. */
import type { Problem } from '../../support/problem.js';
import { withDialog } from '../dialogs/dialog.js';
import { dialogKey, widgetKey } from '../dialogs/input.js';
import { bindingFor } from '../keys.js';
import { isOpen, type State } from '../model.js';
import { SMALLEST } from '../screen.js';

export function fitsScreen({ size }: State): boolean {
  return size.columns >= SMALLEST.columns && size.rows >= SMALLEST.rows;
}

export function pressKey(before: State, key: string): State {
  if (!fitsScreen(before)) return key === 'q' ? { ...before, hasQuit: true } : before;
  const notices =
    key === '!' ? before.notices : before.notices.filter(({ severity }) => severity === 'error');
  const state = { ...before, message: undefined, notices };
  if (state.dialog) return dialogKey(state, state.dialog, key);
  if (!isOpen(state)) return state;
  const found = bindingFor(state, key);
  return found ? found.binding.act(state, found.direction, key) : state;
}

/** A key that was held back while a task ran. */
export function typeAhead(state: State, key: string): State {
  return widgetKey(state, key) ?? pressKey(state, key);
}

/** A task has failed. All stays as it was, and a dialog stays open for another try. */
export function withProblem(state: State, problem: Problem): State {
  const { dialog } = state;
  if (dialog?.kind === 'menu' || dialog?.kind === 'prompt')
    return withDialog(state, { ...dialog, problem });
  return { ...withDialog(state, undefined), notices: [problem] };
}
