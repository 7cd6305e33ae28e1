import type { Scanning } from '../input/read.js';
import type { Breakpoint } from '../parse/breakpoints.js';
import type { Run } from '../parse/run.js';
import type { Trace } from '../parse/trace.js';
import type { Table } from '../table/table.js';
import { App } from './app.js';
import { firstInputPrompt, openGrammars } from './dialogs/choose.js';
import { allNotes } from './facts.js';
import type { Host } from './host.js';
import {
  isOpen,
  openModel,
  type Model,
  type Settings,
  type Shell,
  type State,
  type View,
} from './model.js';
import { Store } from './store.js';
import { runInTerminal } from './terminal/run.js';
import { sizeOf, type Size } from './terminal/size.js';
import { showComparison } from './update/comparing.js';
import { goToStep } from './update/travel.js';

/** As much as the command line has settled. The debugger asks for the rest. */
export type Opening =
  | { readonly kind: 'nothing' }
  | { readonly kind: 'table'; readonly table: Table; readonly scanning: Scanning }
  | {
      readonly kind: 'run';
      readonly run: Run;
      readonly rival?: Trace;
      readonly step?: number;
      readonly view?: View;
      readonly breakpoints?: readonly Breakpoint[];
      readonly isPlaying?: boolean;
    };

export function firstState(opening: Opening, settings: Settings, size: Size): State {
  const shell: Shell = { size, settings, notices: [] };
  if (opening.kind === 'nothing') return openGrammars(shell);
  if (opening.kind === 'table')
    return {
      ...shell,
      dialog: firstInputPrompt(opening.table, opening.scanning, openGrammars),
    };
  const { run, rival, step, breakpoints = [], isPlaying = false } = opening;
  const model = {
    ...goToStep(openModel(shell, run), step ?? 0),
    rival,
    breakpoints,
    isPlaying,
    notices: allNotes({ run }),
  };
  if (rival && (opening.view ?? 'compare') === 'compare')
    return showComparison(model, run.trace, rival, step);
  return { ...model, view: opening.view ?? 'parse' };
}

/** Runs the debugger until the user leaves it, and gives what was on the screen then. */
export async function runDebugger(
  opening: Opening,
  settings: Settings,
  host: Host,
  ascii: boolean,
): Promise<Model | undefined> {
  const store = new Store(firstState(opening, settings, sizeOf(process.stdout)), host);
  const needsFlush = (): boolean =>
    store.state.dialog?.kind === 'menu' || store.state.dialog?.kind === 'prompt';
  try {
    await runInTerminal(<App store={store} />, { ascii, needsFlush });
  } finally {
    store.close();
  }
  return isOpen(store.state) ? store.state : undefined;
}
