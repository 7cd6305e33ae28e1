import { beatOfStep } from '../../diagnose/lockstep.js';
import { firstStepAt } from '../../parse/trace.js';
import { Problem } from '../../support/problem.js';
import { formatCount } from '../../support/words.js';
import { surveyOf } from '../../table/survey.js';
import { cursorCell } from '../facts.js';
import { whenOpen, type AppState, type Model } from '../model.js';
import { toConstructionState } from '../update/construction.js';
import { visitState, withCursors } from '../update/cursors.js';
import { goToBeat, goToStep } from '../update/travel.js';
import { openView } from '../update/views.js';
import { prompt, withDialog, withProblem } from './dialog.js';

type Target = 'step' | 'state' | 'token' | 'rule';

const targets = new Map<string, Target>([
  ['step', 'step'],
  ['state', 'state'],
  ['s', 'state'],
  ['token', 'token'],
  ['t', 'token'],
  ['rule', 'rule'],
  ['r', 'rule'],
]);

/** What a bare number means. */
function usualTarget({ view }: Model): Target {
  if (view === 'table' || view === 'states' || view === 'construction') return 'state';
  return view === 'grammar' ? 'rule' : 'step';
}

export function showState(model: Model, state: number): Model {
  if (model.view === 'construction')
    return toConstructionState(withDialog(model, undefined), state);
  if (model.view !== 'table') return visitState(openView(model, 'states'), state);
  return withCursors(withDialog(model, undefined), { cell: { ...cursorCell(model), state } });
}

export function showRule(model: Model, rule: number): Model {
  return withCursors(openView(model, 'grammar'), { rule });
}

function showStep(model: Model, step: number): Model {
  if (model.view === 'compare')
    return goToBeat(withDialog(model, undefined), beatOfStep(model.run.trace, step));
  const followsParse = model.view !== 'conflicts' && model.view !== 'construction';
  return goToStep(followsParse ? withDialog(model, undefined) : openView(model, 'parse'), step);
}

function go(model: Model, text: string): AppState {
  if (!text.trim()) return withDialog(model, undefined);
  const [, word, digits] = /^\s*([a-z]*)[\s:]*(\d[\d,]*)\s*$/.exec(text.toLowerCase()) ?? [];
  const target = word === '' ? usualTarget(model) : targets.get(word);
  if (!target)
    return withProblem(
      model,
      new Problem(`"${text}" is no step, state, token or rule`, {
        hint: 'type 12, state 6, token 3 or rule 2',
      }),
    );
  const { trace } = model.run;
  const number = Number(digits.replaceAll(',', ''));
  const [least, most, show] = {
    step: [0, trace.history.stepCount, showStep] as const,
    state: [0, surveyOf(trace.table).stateCount - 1, showState] as const,
    rule: [0, trace.grammar.rules.length - 1, showRule] as const,
    token: [
      1,
      trace.history.position(trace.history.stepCount) + 1,
      (m: Model, n: number) => showStep(m, firstStepAt(trace, n - 1)),
    ] as const,
  }[target];
  if (number >= least && number <= most) return show(model, number);
  return withProblem(
    model,
    new Problem(
      `there is no ${target} ${digits} to go to; they run from ${least} to ${formatCount(most)}`,
    ),
  );
}

export function openGoTo(model: Model): Model {
  const advice = `A number goes to that ${usualTarget(model)}. Or type step 12, state 6, token 3 or rule 2.`;
  return withDialog(
    model,
    prompt({ title: 'Go to', advice, submit: (text) => whenOpen((now) => go(now, text)) }),
  );
}
