import { type Automaton } from '../automaton/automaton.js';
import { counterparts } from '../automaton/counterparts.js';
import { isTerminal, type Grammar } from '../grammar/grammar.js';
import { NONE } from '../grammar/ids.js';
import { matchGrammars } from '../grammar/matching.js';
import { findSymbol, nameOf, requireTerminal } from '../grammar/names.js';
import { didYouMean } from '../support/nearest.js';
import { Problem } from '../support/problem.js';
import { sortedIndexOf } from '../support/search.js';
import { ERROR, isReduce, isShift, reduceBy, reducedRule } from '../table/action.js';
import type { Table } from '../table/table.js';
import { tokenOfStep, type Trace } from './trace.js';

/** `id` is a state, a rule or a symbol, by the kind. */
export type Breakpoint =
  | { readonly kind: 'state' | 'rule' | 'symbol' | 'token'; readonly id: number }
  | { readonly kind: 'conflict' | 'error' };

const kinds = ['state', 'rule', 'symbol', 'token', 'conflict', 'error'] as const;
const forms = 'write state:6, rule:2, symbol:expr, token:else, conflict or error';

/** Reads `state:6`, `rule:2`, `symbol:expr`, `token:else`, `conflict` or `error`. */
export function readBreakpoint(table: Table, text: string, where: string): Breakpoint {
  const [, word, value] = /^\s*(\w*)[:\s]*?(?::|\s|$)\s*(.*?)\s*$/s.exec(text) ?? ['', text, ''];
  const kind = kinds.find((each) => each === word);
  if (!kind) {
    throw new Problem(`${where}: "${text}" is no breakpoint`, {
      hint: didYouMean(word, kinds) ?? forms,
    });
  }
  const takesValue = kind !== 'conflict' && kind !== 'error';
  if (takesValue !== (value !== '')) {
    const cause = takesValue ? `needs to say which ${kind}` : 'takes nothing after it';
    throw new Problem(`${where}: ${kind} ${cause}`, { hint: forms });
  }
  if (!takesValue) return { kind };
  const { grammar, automaton } = table;
  if (kind === 'token') return { kind, id: requireTerminal(grammar, value, where) };
  if (kind === 'symbol') return { kind, id: requireSymbol(grammar, value, where) };
  const count = kind === 'state' ? automaton.states.length : grammar.rules.length;
  if (!/^\d+$/.test(value) || Number(value) >= count) {
    throw new Problem(`${where}: there is no ${kind} ${value}; they run from 0 to ${count - 1}`);
  }
  return { kind, id: Number(value) };
}

function requireSymbol(grammar: Grammar, typed: string, where: string): number {
  const symbol = findSymbol(grammar, typed);
  if (symbol !== undefined) return symbol;
  const names = grammar.symbols.map(({ name }) => name);
  throw new Problem(`${where}: ${typed} is not in the grammar`, { hint: didYouMean(typed, names) });
}

/** The text that `readBreakpoint` reads back as this breakpoint. */
export function breakpointText(grammar: Grammar, breakpoint: Breakpoint): string {
  if (!('id' in breakpoint)) return breakpoint.kind;
  const { kind, id } = breakpoint;
  return `${kind}:${kind === 'symbol' || kind === 'token' ? nameOf(grammar, id) : id}`;
}

/** The same breakpoints under another method or grammar, without those on what it lacks. */
export function carryBreakpoints(
  breakpoints: readonly Breakpoint[],
  from: Automaton,
  to: Automaton,
): Breakpoint[] {
  const matching = matchGrammars(from.grammar, to.grammar);
  const carried = breakpoints.flatMap((breakpoint): Breakpoint[] => {
    if (!('id' in breakpoint)) return [breakpoint];
    const { kind, id } = breakpoint;
    const ids =
      kind === 'state'
        ? counterparts(from, id, to, matching)
        : [(kind === 'rule' ? matching.rules : matching.symbols)[id]];
    return ids.filter((each) => each !== NONE).map((each) => ({ kind, id: each }));
  });
  // Several states of LR(1) may have become one.
  return [...new Map(carried.map((each) => [breakpointText(to.grammar, each), each])).values()];
}

/** Whether the parse stops before a step. */
export function hits(trace: Trace, breakpoint: Breakpoint, step: number): boolean {
  const { history, grammar } = trace;
  if (step >= history.stepCount) return false;
  const action = history.action(step);
  switch (breakpoint.kind) {
    case 'state':
      return history.state(step) === breakpoint.id;
    case 'rule':
      return action === reduceBy(breakpoint.id);
    case 'symbol':
      return isTerminal(grammar, breakpoint.id)
        ? isShift(action) && tokenOfStep(trace, step) === breakpoint.id
        : isReduce(action) && grammar.rules[reducedRule(action)].lhs === breakpoint.id;
    case 'token':
      return tokenOfStep(trace, step) === breakpoint.id && isFirstLook(trace, step);
    case 'conflict':
      return sortedIndexOf(trace.contestedSteps, step) >= 0;
    case 'error':
      return action === ERROR;
  }
}

/** A token stays the lookahead through many reductions, and one stop for it is enough. */
function isFirstLook(trace: Trace, step: number): boolean {
  const { history } = trace;
  if (step === 0 || history.position(step - 1) !== history.position(step)) return true;
  const token = tokenOfStep(trace, step);
  return token === trace.grammar.error && token !== tokenOfStep(trace, step - 1);
}

/** The nearest step after or before `from` that satisfies a test. */
export function findStep(
  { history }: Trace,
  from: number,
  direction: 1 | -1,
  test: (step: number) => boolean,
): number | undefined {
  for (let step = from + direction; step >= 0 && step < history.stepCount; step += direction) {
    if (test(step)) return step;
  }
  return undefined;
}
