import type { StateId } from '../../grammar/ids.js';
import type { Job } from '../../support/job.js';
import { constructionOf } from '../facts.js';
import { whenOpen, type Direction, type Model, type Update } from '../model.js';

function at(model: Model, constructionStep: number): Model {
  return { ...model, constructionStep, scroll: {} };
}

/** A far step has to be worked out first, which on a big grammar takes a while. */
function jump(model: Model, find: () => Job<number>): Model {
  function* task(): Job<Update> {
    const step = yield* find();
    return whenOpen((now) => at(now, step));
  }
  return { ...model, task };
}

export function moveConstruction(model: Model, direction: Direction): Model {
  const step = model.constructionStep + direction;
  return constructionOf(model).at(step) ? at(model, step) : model;
}

export function toNextState(model: Model, direction: Direction): Model {
  const construction = constructionOf(model);
  if (direction === -1) return at(model, construction.previousSection(model.constructionStep));
  return jump(model, () => construction.nextSection(model.constructionStep));
}

export function toConstructionEnd(model: Model, direction: Direction): Model {
  return direction === 1 ? jump(model, () => constructionOf(model).lastStep()) : at(model, 0);
}

export function toConstructionState(model: Model, state: StateId): Model {
  return jump(model, () => constructionOf(model).firstStepOf(state));
}
