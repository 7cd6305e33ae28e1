/** Moving along a parse. The compare and construction views move along something else. */
import {
  findDifference,
  lastBeat,
  moveBeat,
  stepOfBeat,
  type Beat,
} from '../../diagnose/lockstep.js';
import { breakpointText, findStep, hits } from '../../parse/breakpoints.js';
import { lowerBound } from '../../support/search.js';
import { isReduce } from '../../table/action.js';
import { playDelays, whenOpen, type Direction, type Model } from '../model.js';
import { clamp } from '../panes/content.js';
import { moveConstruction } from './construction.js';

const way = (direction: Direction): string => (direction === 1 ? 'later' : 'earlier');

export function goToStep(model: Model, step: number): Model {
  return {
    ...model,
    step: clamp(step, 0, model.run.trace.history.stepCount),
    scroll: {},
    cursors: {},
  };
}

export function goToBeat(model: Model, beat: Beat): Model {
  const { comparing, run } = model;
  if (!comparing) return model;
  const scroll = { treeA: model.scroll.treeA, treeB: model.scroll.treeB };
  return {
    ...goToStep(model, stepOfBeat(run.trace, beat)),
    comparing: { ...comparing, beat },
    scroll,
  };
}

export function stepOnce(model: Model, direction: Direction): Model {
  const { comparing, view } = model;
  if (view === 'construction') return moveConstruction(model, direction);
  if (view === 'compare' && comparing)
    return goToBeat(model, moveBeat(comparing.comparison, comparing.beat, direction));
  return goToStep(model, model.step + direction);
}

export function toEnd(model: Model, direction: Direction): Model {
  const { comparing, view } = model;
  if (view !== 'compare' || !comparing) return goToStep(model, direction * Infinity);
  return goToBeat(
    model,
    direction === 1 ? lastBeat(comparing.comparison) : { position: 0, offset: 0 },
  );
}

export function toReduction(model: Model, direction: Direction): Model {
  const { trace } = model.run;
  const step = findStep(trace, model.step, direction, (each) =>
    isReduce(trace.history.action(each)),
  );
  if (step !== undefined) return goToStep(model, step);
  return { ...toEnd(model, direction), message: `No ${way(direction)} reduction.` };
}

export function toContested(model: Model, direction: Direction): Model {
  const { contestedSteps } = model.run.trace;
  const index =
    direction === 1
      ? lowerBound(contestedSteps, model.step + 1)
      : lowerBound(contestedSteps, model.step) - 1;
  if (index >= 0 && index < contestedSteps.length) return goToStep(model, contestedSteps[index]);
  const message = contestedSteps.length
    ? `No ${way(direction)} step is contested.`
    : 'No step of this parse is contested.';
  return { ...model, message };
}

export function toDifference(model: Model, direction: Direction): Model {
  const beat =
    model.comparing && findDifference(model.comparing.comparison, model.comparing.beat, direction);
  return beat ? goToBeat(model, beat) : { ...model, message: `No ${way(direction)} difference.` };
}

/** Says which breakpoint the parse stands at, if any. */
function stopMessage({ run: { trace }, breakpoints, step }: Model): string | undefined {
  const hit = breakpoints.find((breakpoint) => hits(trace, breakpoint, step));
  return hit && `Stopped at the breakpoint ${breakpointText(trace.grammar, hit)}.`;
}

export function toBreakpoint(model: Model, direction: Direction): Model {
  const { run, breakpoints } = model;
  if (breakpoints.length === 0)
    return { ...toEnd(model, direction), message: 'There are no breakpoints. b sets one.' };
  const step = findStep(run.trace, model.step, direction, (each) =>
    breakpoints.some((b) => hits(run.trace, b, each)),
  );
  const moved = step === undefined ? toEnd(model, direction) : goToStep(model, step);
  return {
    ...moved,
    message: step === undefined ? `No ${way(direction)} breakpoint.` : stopMessage(moved),
  };
}

function isAtEnd(model: Model): boolean {
  const next = stepOnce(model, 1);
  if (model.view === 'construction') return next.constructionStep === model.constructionStep;
  return model.view === 'compare'
    ? next.comparing?.beat === model.comparing?.beat
    : next.step === model.step;
}

export function togglePlay(model: Model): Model {
  if (model.isPlaying) return { ...model, isPlaying: false };
  const start = isAtEnd(model) ? { ...toEnd(model, -1), constructionStep: 0 } : model;
  return { ...start, isPlaying: true };
}

export const playOn = whenOpen((model) => {
  const next = stepOnce(model, 1);
  const message = next.step === model.step ? undefined : stopMessage(next);
  return { ...next, message, isPlaying: !message && !isAtEnd(next) };
});

export function changeSpeed(model: Model, direction: Direction): Model {
  const speed = clamp(model.speed + direction, 0, playDelays.length - 1);
  return { ...model, speed, message: `Play takes a step every ${playDelays[speed] / 1000} s.` };
}
