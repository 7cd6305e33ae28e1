import type { Grammar } from '../grammar/grammar.js';
import type { RuleId } from '../grammar/ids.js';
import { emptyName, namesOf, symbolsText } from '../grammar/names.js';
import { formAt, reductionSteps, type Form } from '../parse/derivation.js';
import type { Trace } from '../parse/trace.js';
import { memoised } from '../support/memo.js';
import { reducedRule } from '../table/action.js';

/** How many symbols of a long form are shown on each side of its handle. */
const REACH = 16;

export type Direction = 'forwards' | 'reversed';

export interface DerivationRow {
  readonly form: Form;
  /** The rule that relates it to the row before. The first row has none. */
  readonly rule?: RuleId;
}

/** The rightmost derivation, from the start symbol or, as the parser finds it, from the input. */
export function* derivationRows(trace: Trace, direction: Direction): Generator<DerivationRow> {
  const { history } = trace;
  const last = { form: formAt(trace, history.stepCount, REACH) };
  const ruleAt = (step: number): RuleId => reducedRule(history.action(step));
  if (direction === 'forwards') {
    yield last;
    for (const step of reductionSteps(trace, history.stepCount - 1, -1)) {
      yield { form: formAt(trace, step, REACH), rule: ruleAt(step) };
    }
    return;
  }
  let rule: RuleId | undefined;
  for (const step of reductionSteps(trace, 0, 1)) {
    yield { form: formAt(trace, step, REACH), rule };
    rule = ruleAt(step);
  }
  yield { ...last, rule };
}

/** The text on each side of a form's handle, with `…` where it is cut, and the handle's own. */
export function formParts(
  grammar: Grammar,
  form: Form,
): { before: string; handle?: string; after: string } {
  return {
    before: [...(form.cutBefore > 0 ? ['…'] : []), ...namesOf(grammar, form.before)].join(' '),
    handle: form.handle && symbolsText(grammar, form.handle),
    after: [...namesOf(grammar, form.after), ...(form.cutAfter > 0 ? ['…'] : [])].join(' '),
  };
}

/** `E * [E + E]`. A grammar that has square brackets of its own gets `<< >>`. */
export function formText(grammar: Grammar, form: Form): string {
  const { before, handle, after } = formParts(grammar, form);
  const [open, close] = handleMarks(grammar);
  const marked = handle === undefined ? '' : open + handle + close;
  return [before, marked, after].filter(Boolean).join(' ') || emptyName(grammar);
}

export const handleMarks = memoised(({ symbols }: Grammar): readonly [string, string] =>
  symbols.some(({ name }) => name === '[' || name === ']') ? ['<<', '>>'] : ['[', ']'],
);
