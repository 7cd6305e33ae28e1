/** What keys and widgets do to an open dialog. */
import { printable } from '../../support/text.js';
import { inside } from '../areas.js';
import { isOpen, type AppState, type Update } from '../model.js';
import { clamp } from '../panes/content.js';
import { screenOf } from '../screen.js';
import {
  escapeQuits,
  LONGEST_VALUE,
  withDialog,
  type Dialog,
  type Page,
  type Prompt,
} from './dialog.js';
import { editLevels } from './levels.js';

export function highlight(index: number): Update {
  return (state) =>
    state.dialog?.kind === 'menu'
      ? withDialog(state, { ...state.dialog, index, problem: undefined })
      : state;
}

/** A change from a widget of an earlier generation is its misreading of a control key. */
export function setValue(typed: string, generation: number): Update {
  return (state) => {
    const { dialog } = state;
    if (dialog?.kind !== 'prompt' || dialog.generation !== generation) return state;
    const value = printable(typed.replace(/\r\n|[\r\n\t]/g, ' '));
    if (value.length > LONGEST_VALUE) {
      const problem = {
        severity: 'error',
        message: 'that is too long to type here',
        hint: 'use --input-file',
      } as const;
      return withDialog(state, { ...dialog, problem, generation: generation + 1 });
    }
    const next = { ...dialog, value, index: -1, problem: undefined };
    return withDialog(
      state,
      value.length === typed.length ? next : { ...next, generation: generation + 1 },
    );
  };
}

export const submitPrompt: Update = (state) => {
  const { dialog } = state;
  if (dialog?.kind !== 'prompt') return state;
  const choice = dialog.index < 0 ? undefined : dialog.choices(dialog.value).at(dialog.index);
  return (choice?.choose ?? dialog.submit(dialog.value))(state);
};

function leave(state: AppState, dialog: Dialog): AppState {
  if (escapeQuits(dialog, state)) return { ...state, hasQuit: true };
  return dialog.back ? dialog.back(state) : withDialog(state, undefined);
}

function promptKey(state: AppState, dialog: Prompt, key: string): AppState {
  if (key === 'up' || key === 'down' || key === 'tab') {
    const last = dialog.choices(dialog.value).length - 1;
    const index = clamp(dialog.index + (key === 'up' ? -1 : 1), -1, last);
    return withDialog(state, { ...dialog, index, problem: undefined });
  }
  if (!/^(ctrl|meta)-/.test(key)) return state;
  const value =
    key === 'ctrl-u' ? '' : key === 'ctrl-w' ? dialog.value.replace(/\S*\s*$/, '') : dialog.value;
  return withDialog(state, { ...dialog, value, index: -1, generation: dialog.generation + 1 });
}

function pageKey(state: AppState, dialog: Page, key: string): AppState {
  const { width, height } = inside(screenOf(state).dialog);
  const moves = new Map([
    ['up', -1],
    ['down', 1],
    ['pageup', 1 - height],
    ['pagedown', height - 1],
    ['space', height - 1],
    ['home', -Infinity],
    ['g', -Infinity],
    ['end', Infinity],
    ['G', Infinity],
  ]);
  const move = moves.get(key);
  if (move === undefined)
    return ['enter', 'q', '?', 'w', '!'].includes(key) ? leave(state, dialog) : state;
  const last = Math.max(0, dialog.lines(width).length - height);
  return withDialog(state, {
    ...dialog,
    offset: clamp(Math.min(dialog.offset, last) + move, 0, last),
  });
}

/** The keys that a dialog's widget, if it has one, does not deal with itself. */
export function dialogKey(state: AppState, dialog: Dialog, key: string): AppState {
  if (key === 'escape') return leave(state, dialog);
  switch (dialog.kind) {
    case 'menu':
      if (key !== 'q') return state;
      return isOpen(state) ? withDialog(state, undefined) : { ...state, hasQuit: true };
    case 'prompt':
      return promptKey(state, dialog, key);
    case 'page':
      return pageKey(state, dialog, key);
    case 'levels':
      return isOpen(state) ? editLevels(state, dialog, key) : state;
  }
}

/** Stands in for a widget, for the keys that were pressed before it was on the screen. */
export function widgetKey(state: AppState, key: string): AppState | undefined {
  const { dialog } = state;
  if (dialog?.kind === 'menu' && key === 'enter')
    return dialog.choices()[dialog.index].choose(state);
  if (dialog?.kind !== 'prompt') return undefined;
  if (key === 'enter') return submitPrompt(state);
  const text = key === 'space' ? ' ' : key;
  const value =
    key === 'backspace'
      ? dialog.value.slice(0, -1)
      : [...text].length === 1
        ? dialog.value + text
        : undefined;
  return value === undefined ? undefined : setValue(value, dialog.generation)(state);
}
