/** The reducer: what a key does to the state. */
import { dialogKey, widgetKey } from '../dialogs/keys.js';
import { bindingFor } from '../keys/active.js';
import { isOpen, type AppState } from '../model.js';
import { SMALLEST } from '../screen.js';

export function fitsScreen({ size }: AppState): boolean {
  return size.columns >= SMALLEST.columns && size.rows >= SMALLEST.rows;
}

export function pressKey(before: AppState, key: string): AppState {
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
export function typeAhead(state: AppState, key: string): AppState {
  return widgetKey(state, key) ?? pressKey(state, key);
}
