import type { SymbolId } from '../../grammar/ids.js';
import type { Note, Problem } from '../../support/problem.js';
import type { Hint } from '../keys/binding.js';
import type { Line } from '../line.js';
import { isOpen, type AppState, type Snapshot, type Update } from '../model.js';
import type { Query } from '../query.js';

export interface Choice {
  readonly line: Line;
  readonly choose: Update;
  /** Shown under the list while this choice is highlighted. */
  readonly detail?: (width: number) => readonly Line[];
}

interface Base {
  readonly title: string;
  /** What Esc does, if not just close. */
  readonly back?: Update;
  /** What its text is waiting for. */
  readonly queries?: readonly Query<unknown>[];
  /** Why the last attempt failed. */
  readonly problem?: Note;
}

/** A list to choose from, drawn by ink-select-input. */
export interface Menu extends Base {
  readonly kind: 'menu';
  readonly choices: () => readonly Choice[];
  readonly index: number;
  /** The rows kept for details. */
  readonly detailRows: number;
}

/** A line to type, drawn by ink-text-input, with choices that ↑ and ↓ reach. */
export interface Prompt extends Base {
  readonly kind: 'prompt';
  readonly advice: string;
  readonly value: string;
  readonly placeholder?: string;
  readonly choices: (value: string) => readonly Choice[];
  /** -1 while no choice is highlighted. */
  readonly index: number;
  readonly choiceRows: number;
  /** Something to consult while typing, for the rows that are left over. */
  readonly reference?: (width: number, height: number) => readonly Line[];
  readonly submit: (value: string) => Update;
  /** Goes up when the value is set from outside, so that the widget starts afresh. */
  readonly generation: number;
}

/** Text to read. */
export interface Page extends Base {
  readonly kind: 'page';
  readonly lines: (width: number) => readonly Line[];
  readonly offset: number;
}

export interface LevelsEditor extends Base {
  readonly kind: 'levels';
  readonly token: SymbolId;
  /** The run when the editor was opened. All its edits are undone as one. */
  readonly base: Snapshot;
  readonly rows: number;
}

export type Dialog = Menu | Prompt | Page | LevelsEditor;

export const PROBLEM_ROWS = 4;
/** ink-text-input draws a character at a time, so a longer text would make typing crawl. */
export const LONGEST_VALUE = 4000;

export function withDialog<S extends AppState>(state: S, dialog: Dialog | undefined): S {
  return { ...state, dialog, ...('isPlaying' in state && { isPlaying: false }) };
}

/** A task has failed. All stays as it was, and a dialog stays open for another try. */
export function withProblem(state: AppState, problem: Problem): AppState {
  const { dialog } = state;
  if (dialog?.kind === 'menu' || dialog?.kind === 'prompt')
    return withDialog(state, { ...dialog, problem });
  return { ...withDialog(state, undefined), notices: [problem] };
}

export function showDialog(dialog: Dialog): Update {
  return (state) => withDialog(state, dialog);
}

export function menu(fields: Omit<Menu, 'kind' | 'index' | 'detailRows'> & Partial<Menu>): Menu {
  return { kind: 'menu', index: 0, detailRows: 0, ...fields };
}

export function prompt(
  fields: Pick<Prompt, 'title' | 'advice' | 'submit'> & Partial<Prompt>,
): Prompt {
  return {
    kind: 'prompt',
    value: '',
    choices: () => [],
    index: -1,
    choiceRows: 0,
    generation: 0,
    ...fields,
  };
}

export function page(fields: Pick<Page, 'title' | 'lines'> & Partial<Page>): Page {
  return { kind: 'page', offset: 0, ...fields };
}

/** The rows that a prompt's text takes, with room for its cursor. */
export function valueRows({ value }: Prompt, columns: number): number {
  return Math.min(4, 1 + Math.floor((value.length * 1.15) / (columns - 7)));
}

/** The rows that a dialog would like, with its frame. */
export function dialogHeight(dialog: Dialog, { size }: AppState): number {
  const problemRows = dialog.problem ? PROBLEM_ROWS : 0;
  switch (dialog.kind) {
    case 'menu':
      return 2 + dialog.choices().length + dialog.detailRows + problemRows;
    case 'prompt':
      return 2 + valueRows(dialog, size.columns) + (problemRows || 2 + dialog.choiceRows);
    case 'page':
      return Math.max(5, 2 + dialog.lines(size.columns - 4).length);
    case 'levels':
      return Math.min(2 + dialog.rows, size.rows >> 1);
  }
}

const hints: Record<Dialog['kind'], readonly Hint[]> = {
  menu: [
    ['↑/↓', 'move'],
    ['Enter', 'choose'],
    ['Esc', 'back'],
  ],
  prompt: [
    ['Enter', 'go'],
    ['↑/↓', 'choose'],
    ['Ctrl-U', 'clear'],
    ['Esc', 'back'],
  ],
  page: [
    ['↑/↓', 'scroll'],
    ['Space', 'page'],
    ['Esc', 'back'],
  ],
  levels: [
    ['arrows', 'token'],
    ['+/-', 'tighter/looser'],
    ['a', 'assoc'],
    ['x', 'remove'],
    ['e', 'as text'],
    ['Enter', 'done'],
  ],
};

/** Before the debugger has opened, the first dialog has nothing behind it. */
export function escapeQuits(dialog: Dialog, state: AppState): boolean {
  return !dialog.back && !isOpen(state);
}

export function dialogHints(dialog: Dialog, state: AppState): readonly Hint[] {
  const hasNoChoices = dialog.kind === 'prompt' && dialog.choiceRows === 0;
  return hints[dialog.kind]
    .filter(([key]) => !hasNoChoices || key !== '↑/↓')
    .map(([key, does]) => [key, key === 'Esc' && escapeQuits(dialog, state) ? 'quit' : does]);
}
