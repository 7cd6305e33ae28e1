/** Views, focus, zoom and scrolling. */
import type { Slot } from '../areas.js';
import type { Direction, Model, PaneName, View } from '../model.js';
import { clamp } from '../panes/content.js';
import { contentAt, focusOf, paneAt, screenOf } from '../screen.js';
import { moveCursor } from './cursors.js';

export function openView(model: Model, view: View): Model {
  const conflicts = { ...model.conflicts, isStopped: false };
  return {
    ...model,
    view,
    conflicts,
    focus: undefined,
    isZoomed: false,
    scroll: {},
    dialog: undefined,
  };
}

const slotsOf = (model: Model): readonly Slot[] => screenOf({ ...model, isZoomed: false }).slots;

export function moveFocus(model: Model, direction: Direction): Model {
  const slots = slotsOf(model);
  const panes = slots.flatMap((slot) => slot.panes);
  // Where the first pane has a cursor it is in focus already; elsewhere none is until the first Tab.
  const hasFocus =
    model.focus !== undefined || (model.view !== 'parse' && model.view !== 'compare');
  const from = hasFocus ? panes.indexOf(focusOf(model, slots)) : direction === 1 ? -1 : 0;
  return { ...model, focus: panes.at((from + direction) % panes.length) };
}

export function toggleZoom(model: Model): Model {
  return {
    ...model,
    isZoomed: !model.isZoomed,
    focus: focusOf(model, slotsOf(model)),
    scroll: {},
  };
}

/** Without a focus, the arrows scroll the pane most likely to have more to show. */
function paneToScroll(model: Model, slots: readonly Slot[]): PaneName {
  if (model.focus !== undefined || model.view !== 'parse') return focusOf(model, slots);
  return contentAt(model, slots[slots.length - 1]).range?.[1] ? 'next' : 'reductions';
}

/** Moves the cursor of the focused pane if it has one, and otherwise scrolls it. */
export function scroll(model: Model, direction: Direction, byPage: boolean): Model {
  const { slots } = screenOf(model);
  const pane = paneToScroll(model, slots);
  const slot = slots.find((each) => paneAt(model, each) === pane);
  if (!slot) return model;
  const distance = direction * (byPage ? Math.max(1, slot.height - 3) : 1);
  const moved = moveCursor(model, pane, distance);
  if (moved) return moved;
  const [least, most] = contentAt(model, slot).range ?? [0, 0];
  const offset = clamp(clamp(model.scroll[pane] ?? 0, least, most) + distance, least, most);
  return { ...model, scroll: { ...model.scroll, [pane]: offset } };
}

/** Esc undoes one thing at a time, the most passing first. */
export function goBack(model: Model): Model {
  if (model.isPlaying) return { ...model, isPlaying: false };
  if (model.notices.length > 0) return { ...model, notices: [] };
  if (model.isZoomed) return { ...model, isZoomed: false, scroll: {} };
  return { ...openView(model, 'parse'), cursors: {} };
}
