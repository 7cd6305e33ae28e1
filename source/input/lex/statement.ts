import type { Grammar } from '../../grammar/grammar.js';
import { closerOf, splitAt, type Code } from './code.js';
import { countsIn, type Counters } from './counters.js';
import { INITIAL } from './file.js';
import { NOTHING, outcomeOf, soundPaths, type Effect, type Path } from './path.js';
import type { TerminalNames } from './returned.js';

/** What the actions of one scanner can refer to. */
export interface Scope {
  readonly grammar: Grammar;
  readonly terminals: TerminalNames;
  readonly conditions: ReadonlyMap<string, boolean>;
  readonly counters: Counters;
  /** The paths through a function of the scanner's own file. */
  readonly pathsOfCall: (name: string) => readonly Path[] | undefined;
}

const LONGEST_CALL = 20;

const unfollowed = (what: string): Effect => ({ kind: 'unfollowed', what });

/** The first argument of a call. One that we can follow is only a few words long. */
function argumentAt(code: Code, at: number): Code {
  const call = code.slice(at + 1, at + LONGEST_CALL);
  return call[0] === '(' ? splitAt(call.slice(1, closerOf(call, 0)), ',')[0] : call.slice(0, 1);
}

function conditionChange(kind: 'begin' | 'push', operand: Code, scope: Scope): Effect {
  const name = operand.filter((word) => word !== '(' && word !== ')').join('');
  const condition = name === '0' ? INITIAL : name;
  return scope.conditions.has(condition)
    ? { kind, condition }
    : unfollowed('a start condition that is computed');
}

function givingBack(operand: Code): Effect {
  const match = /^(?:yyleng(?=-[1-9]))?(-?\d+)$/.exec(operand.join(''));
  return match ? { kind: 'less', count: Number(match[1]) } : unfollowed('a computed yyless');
}

function effectAt(code: Code, at: number, scope: Scope): Effect | undefined {
  const word = code[at];
  if (word === 'BEGIN') return conditionChange('begin', argumentAt(code, at), scope);
  if (word === 'REJECT') return unfollowed(word);
  if (code[at + 1] !== '(') return undefined;
  if (word === 'yy_push_state') return conditionChange('push', argumentAt(code, at), scope);
  if (word === 'yy_pop_state') return { kind: 'pop' };
  if (word === 'yymore') return { kind: 'more' };
  if (word === 'yyless') return givingBack(argumentAt(code, at));
  if (/^(yy)?input$/.test(word)) return { kind: 'read' };
  if (/^(yy)?unput$/.test(word)) {
    const isLastCharacter = /^(\*yytext|yytext\[(0|yyleng-1)\])$/.test(
      argumentAt(code, at).join(''),
    );
    return isLastCharacter ? { kind: 'less', count: -1 } : unfollowed(word);
  }
  return /^yy(_switch_to_buffer|push_buffer_state|_scan_\w+)$/.test(word)
    ? unfollowed('a change of input')
    : undefined;
}

/** What an expression does to the scanner. */
export function effectsIn(code: Code, scope: Scope): Effect[] {
  return code.flatMap((_, at) => effectAt(code, at, scope) ?? []);
}

function failureIn(code: Code): Path['failure'] {
  const calls = code.filter((_, at) => code[at + 1] === '(');
  if (calls.some((name) => /^(exit|abort|die|panic)$|fatal/i.test(name))) return 'fatal';
  return calls.some((name) => /error|^err/i.test(name)) ? 'reported' : undefined;
}

/** What a function of the scanner's file does to the scanner, apart from what it returns. */
function effectsOfCall(name: string, scope: Scope): readonly Effect[] {
  const paths = soundPaths(scope.pathsOfCall(name) ?? [NOTHING]);
  if (paths.some(({ effects }) => effects.some(({ kind }) => kind === 'read')))
    return [{ kind: 'read' }];
  const outcomes = new Set(paths.map(({ effects }) => outcomeOf({ effects })));
  return outcomes.size > 1 ? [unfollowed(`what ${name}() does`)] : (paths.at(0)?.effects ?? []);
}

function returnPaths(expression: Code, scope: Scope): Path[] {
  // In `a ? b : c ? d : e`, each part between colons ends in a value.
  const values = splitAt(expression, ':').map((part) => splitAt(part, '?').at(-1) ?? []);
  return values.flatMap((value) => {
    const returned = scope.terminals.ofExpression(value);
    const callee = value.find((word, at) => value[at + 1] === '(' && /^\w/.test(word)) ?? '';
    const called = returned === 'unknown' ? scope.pathsOfCall(callee) : undefined;
    const returning = called?.filter((path) => path.returned !== undefined) ?? [];
    if (returning.length > 0) return returning;
    const isError =
      returned === 'invalid' || value.some((word) => /^\w*(ERROR|INVALID|ILLEGAL)\w*$/.test(word));
    return {
      effects: effectsOfCall(callee, scope),
      returned,
      isDone: true,
      failure: isError ? 'quiet' : undefined,
    };
  });
}

/** The paths through a statement that holds no other. */
export function simplePaths(code: Code, scope: Scope): readonly Path[] {
  const [first = ''] = code;
  const effects = [...countsIn(code, scope.counters), ...effectsIn(code, scope)];
  // A macro from a header, such as `RETURN_TOKEN(IF)`, evidently returns.
  const returnsByMacro =
    /^[A-Z_]*(RET|TOK|KEYWORD)[A-Z_]*$/.test(first) &&
    code[1] === '(' &&
    scope.terminals.ofExpression(code.slice(1)) !== 'unknown';
  if (first === 'return' || returnsByMacro) {
    return returnPaths(code.slice(1), scope).map((path) => ({
      ...path,
      effects: [...effects, ...path.effects],
    }));
  }
  if (first === 'yyterminate') return [{ effects, returned: scope.grammar.end, isDone: true }];
  if (first === 'throw')
    return [{ effects, returned: 'invalid', isDone: true, failure: 'reported' }];
  if (first === 'continue' || first === 'break') return [{ effects, isDone: true }];
  const failure = failureIn(code);
  if (failure) return [{ effects, failure, isDone: failure === 'fatal' }];
  const inside = code[1] === '(' ? effectsOfCall(first, scope) : [];
  return effects.length + inside.length > 0 ? [{ effects: [...effects, ...inside] }] : [NOTHING];
}
