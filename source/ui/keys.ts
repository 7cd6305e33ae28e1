/** The one table of keys. Handling, the footer, `?` and docs/keys.md all come from it. */
import { openBreakpoints } from './dialogs/breakpoints.js';
import { openGrammars, openInput } from './dialogs/choose.js';
import { cellToFlip, openFlip } from './dialogs/flip.js';
import { openGoTo } from './dialogs/go-to.js';
import { openLevels } from './dialogs/levels.js';
import { openMethods } from './dialogs/method.js';
import { openHelp, openNotes } from './dialogs/pages.js';
import { openSave } from './dialogs/save.js';
import { openSearch } from './dialogs/search.js';
import { allNotes, cursorCell } from './facts.js';
import { numberedViews, type Direction, type Model, type State, type View } from './model.js';
import { canReadForwards } from './panes/reductions.js';
import { undo } from './update/change.js';
import { startComparing } from './update/comparing.js';
import { isSearching, loadExample, moveCell, stopSearch, toggleAll } from './update/conflicts.js';
import { toConstructionEnd, toNextState } from './update/construction.js';
import {
  followTransition,
  moveColumn,
  nextState,
  retrace,
  toContestedCell,
  visitState,
} from './update/cursors.js';
import {
  changeSpeed,
  stepOnce,
  toBreakpoint,
  toContested,
  toDifference,
  toEnd,
  togglePlay,
  toReduction,
} from './update/travel.js';
import { goBack, moveFocus, openView, scroll, toggleZoom } from './update/views.js';
import { leadsToBlame, why } from './update/why.js';

export type Hint = readonly [key: string, does: string];

export interface Binding {
  readonly keys: readonly string[];
  /** The keys that do the same backwards. */
  readonly back?: readonly string[];
  readonly does: string;
  readonly act: (model: Model, direction: Direction, key: string) => State;
  /** While this is false, the keys mean what they otherwise would. */
  readonly when?: (model: Model) => boolean;
  /** Its word in the footer, and when that is worth the space. The lowest ranks come first. */
  readonly hint?: readonly [rank: number, word: string, shows?: (model: Model) => boolean];
  readonly needsFiles?: boolean;
}

export interface KeyGroup {
  readonly title: string;
  /** A view's own keys come before all others. */
  readonly only?: View;
  readonly bindings: readonly Binding[];
}

const inParse = ({ view }: Model): boolean => view === 'parse';
const stepsWithArrows = ({ view }: Model): boolean => view !== 'table' && view !== 'conflicts';
const canFlip = (model: Model): boolean =>
  (inParse(model) || model.view === 'table') && cellToFlip(model) !== undefined;
const canCompare = (model: Model): boolean =>
  inParse(model) &&
  (model.rival !== undefined || model.undo.at(-1)?.isComparable === true || canFlip(model));

const stepping: Binding[] = [
  {
    keys: ['right', 's'],
    back: ['left', 'S'],
    does: 'one action',
    act: stepOnce,
    hint: [1, 'step', stepsWithArrows],
  },
  {
    keys: ['n'],
    back: ['N'],
    does: 'to a reduction',
    act: toReduction,
    when: (m) => m.view !== 'compare',
    hint: [6, 'reduction', inParse],
  },
  {
    keys: [']'],
    back: ['['],
    does: 'to a contested cell',
    act: toContested,
    hint: [5, 'contested', (m) => inParse(m) && m.run.trace.contestedSteps.length > 0],
  },
  {
    keys: ['c'],
    back: ['C'],
    does: 'to a breakpoint',
    act: toBreakpoint,
    when: (m) => m.view !== 'compare',
    hint: [5, 'continue', (m) => inParse(m) && m.breakpoints.length > 0],
  },
  { keys: ['G', 'end'], back: ['g', 'home'], does: 'to the end, or the start', act: toEnd },
  { keys: [':'], does: 'go to a step, state, token or rule', act: openGoTo },
  { keys: ['b'], does: 'set or remove breakpoints', act: openBreakpoints },
  {
    keys: ['space'],
    does: 'play or pause; play stops at breakpoints',
    act: togglePlay,
    hint: [9, 'play', inParse],
  },
  {
    keys: ['+', '='],
    back: ['-'],
    does: 'play faster, or slower',
    act: changeSpeed,
    hint: [2, 'speed', (m) => m.isPlaying],
  },
];

const changing: Binding[] = [
  {
    keys: ['w'],
    does: 'why: blame a failed parse, explain a conflict, or show where a cell comes from',
    act: why,
    hint: [2, 'why', (m) => m.view === 'table' || (inParse(m) && (leadsToBlame(m) || canFlip(m)))],
  },
  {
    keys: ['f'],
    does: 'flip this contested cell, for the whole parse or this visit',
    act: openFlip,
    hint: [2, 'flip', canFlip],
  },
  { keys: ['p'], does: 'edit precedence', act: openLevels },
  {
    keys: ['d'],
    does: 'compare with the parse before the change, the parse that works, or the other action',
    act: startComparing,
    hint: [3, 'compare', canCompare],
  },
  {
    keys: ['u'],
    does: 'undo a change',
    act: undo,
    hint: [4, 'undo', (m) => inParse(m) && m.undo.length > 0],
  },
  { keys: ['i'], does: 'another input', act: openInput, hint: [8, 'input', inParse] },
  { keys: ['m'], does: 'another method', act: openMethods, hint: [10, 'method', inParse] },
  { keys: ['o'], does: 'another grammar', act: (model) => openGrammars(model) },
];

const looking: Binding[] = [
  {
    keys: numberedViews.map((_, index) => String(index + 1)),
    does: `views: ${numberedViews.join(', ')}`,
    act: (model, _, key) => openView(model, numberedViews[Number(key) - 1]),
    hint: [7, 'views'],
  },
  {
    keys: ['tab'],
    back: ['shift-tab'],
    does: 'focus the next pane, or the one before',
    act: moveFocus,
    hint: [8, 'pane'],
  },
  {
    keys: ['z'],
    does: 'zoom the pane in focus',
    act: toggleZoom,
    hint: [3, 'zoom', (m) => m.focus !== undefined],
  },
  {
    keys: ['down'],
    back: ['up'],
    does: 'scroll, or move the cursor',
    act: (model, direction) => scroll(model, direction, false),
    hint: [
      2,
      'move',
      (m) => m.focus !== undefined || ['states', 'conflicts', 'grammar'].includes(m.view),
    ],
  },
  {
    keys: ['pagedown'],
    back: ['pageup'],
    does: 'the same by a page',
    act: (model, direction) => scroll(model, direction, true),
  },
  {
    keys: ['/'],
    does: 'search for a state, rule or symbol',
    act: openSearch,
    hint: [6, 'search', (m) => ['table', 'states', 'grammar'].includes(m.view)],
  },
  {
    keys: ['r'],
    does: 'once accepted, read the derivation forwards or backwards',
    when: canReadForwards,
    act: (model) => ({ ...model, readsForwards: !model.readsForwards, scroll: {} }),
  },
  {
    keys: ['!'],
    does: 'notes: warnings, and how grammar and input were read',
    act: openNotes,
    hint: [9, 'notes', (m) => allNotes(m).length > 0],
  },
  {
    keys: ['e'],
    does: 'export this view to a file',
    act: openSave,
    needsFiles: true,
    hint: [11, 'export'],
  },
  { keys: ['?'], does: 'help', act: openHelp, hint: [0, 'help'] },
  {
    keys: ['escape'],
    does: 'back; interrupts a long build',
    act: goBack,
    hint: [5, 'back', (m) => !inParse(m) || m.isZoomed],
  },
  {
    keys: ['q'],
    does: 'quit, and print the command that reopens this view',
    act: (model) => ({ ...model, hasQuit: true }),
    hint: [99, 'quit'],
  },
];

const inTable: Binding[] = [
  {
    keys: ['right'],
    back: ['left'],
    does: 'move across; s and S still step',
    act: moveColumn,
    hint: [1, 'move'],
  },
  {
    keys: [']'],
    back: ['['],
    does: 'to a contested cell of the table',
    act: toContestedCell,
    hint: [6, 'contested'],
  },
  {
    keys: ['a'],
    does: 'in a wide table, show all columns or only those of this row',
    act: (model) => ({ ...model, showsAllColumns: !model.showsAllColumns }),
  },
  {
    keys: ['enter'],
    does: "this row's state",
    act: (model) => visitState(openView(model, 'states'), cursorCell(model).state),
    hint: [4, 'state'],
  },
];

const inStates: Binding[] = [
  { keys: ['enter'], does: 'follow the transition', act: followTransition, hint: [3, 'follow'] },
  {
    keys: ['backspace'],
    does: 'retrace it',
    act: retrace,
    hint: [4, 'retrace', (m) => (m.cursors.trail?.length ?? 0) > 1],
  },
  {
    keys: ['>', '.'],
    back: ['<', ','],
    does: 'the next state by number, or the one before',
    act: nextState,
    hint: [6, 'state'],
  },
];

const inConflicts: Binding[] = [
  {
    keys: ['enter'],
    does: 'step through the example, stopped at the cell',
    act: loadExample,
    hint: [3, 'step through it'],
  },
  {
    keys: ['right'],
    back: ['left'],
    does: 'another cell of this group',
    act: moveCell,
    hint: [4, 'cell'],
  },
  {
    keys: ['a'],
    does: 'also the cells that precedence settled, and what that hides',
    act: toggleAll,
    hint: [6, 'all'],
  },
  {
    keys: ['escape'],
    does: 'stop the search; 4 resumes it',
    act: stopSearch,
    when: isSearching,
    hint: [1, 'stop'],
  },
];

const inConstruction: Binding[] = [
  {
    keys: ['n'],
    back: ['N'],
    does: 'to the next state or phase, or the one before',
    act: toNextState,
    hint: [3, 'state'],
  },
  {
    keys: ['G', 'end'],
    back: ['g', 'home'],
    does: 'to the finished table, or the start',
    act: toConstructionEnd,
    hint: [4, 'end/start'],
  },
];

const inCompare: Binding[] = [
  {
    keys: [']', 'n'],
    back: ['[', 'N'],
    does: 'to a difference',
    act: toDifference,
    hint: [3, 'difference'],
  },
  { keys: ['d'], does: 'back to the parse', act: (model) => openView(model, 'parse') },
];

export const keyGroups: readonly KeyGroup[] = [
  { title: 'Stepping', bindings: stepping },
  { title: 'Asking and changing', bindings: changing },
  { title: 'Looking', bindings: looking },
  { title: 'In the table view', only: 'table', bindings: inTable },
  { title: 'In the states view', only: 'states', bindings: inStates },
  { title: 'In the conflicts view', only: 'conflicts', bindings: inConflicts },
  { title: 'In the construction view', only: 'construction', bindings: inConstruction },
  { title: 'In a comparison', only: 'compare', bindings: inCompare },
];

function activeBindings(model: Model): Binding[] {
  const own = keyGroups.filter(({ only }) => only === model.view);
  return [...own, ...keyGroups.filter(({ only }) => !only)]
    .flatMap(({ bindings }) => bindings)
    .filter(
      ({ when, needsFiles }) => (when?.(model) ?? true) && !(needsFiles && model.settings.isLocked),
    );
}

export function bindingFor(
  model: Model,
  key: string,
): { binding: Binding; direction: Direction } | undefined {
  const binding = activeBindings(model).find(
    ({ keys, back }) => keys.includes(key) || back?.includes(key),
  );
  return binding && { binding, direction: binding.keys.includes(key) ? 1 : -1 };
}

const keyNames = new Map(
  Object.entries({
    right: '→',
    left: '←',
    up: '↑',
    down: '↓',
    space: 'Space',
    enter: 'Enter',
    escape: 'Esc',
    backspace: 'Backspace',
    tab: 'Tab',
    'shift-tab': 'Shift-Tab',
    pagedown: 'PgDn',
    pageup: 'PgUp',
    home: 'Home',
    end: 'End',
  }),
);

const keyName = (key: string): string => keyNames.get(key) ?? key;

/** `→ s / ← S` */
export function keyLabel({ keys, back }: Binding): string {
  if (keys.length > 3) return `${keys[0]}-${keys[keys.length - 1]}`;
  return [keys, ...(back ? [back] : [])].map((each) => each.map(keyName).join(' ')).join(' / ');
}

export function footerHints(model: Model): Hint[] {
  const active = activeBindings(model);
  const ranked = active.flatMap((binding) => {
    const { keys, back, hint } = binding;
    const isShadowed = active.find((each) => each.keys.includes(keys[0])) !== binding;
    if (!hint || isShadowed || hint[2]?.(model) === false) return [];
    const isPair = back && keyName(keys[0]).length === 1 && back[0] !== keys[0].toUpperCase();
    const label =
      keys.length > 3
        ? keyLabel(binding)
        : [keys[0], ...(isPair ? [back[0]] : [])].map(keyName).join('/');
    return [{ rank: hint[0], hint: [label, hint[1]] as const }];
  });
  return ranked.sort((a, b) => a.rank - b.rank).map(({ hint }) => hint);
}
