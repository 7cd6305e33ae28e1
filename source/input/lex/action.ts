import type { Grammar } from '../../grammar/grammar.js';
import { closerOf, readCode, type Code } from './code.js';
import { branchEffects, findCounters, type Counters } from './counters.js';
import type { LexFile } from './file.js';
import { either, inTurn, NOTHING, type Path } from './path.js';
import { expandMacros, readFunctions, readMacros } from './program.js';
import { TerminalNames } from './returned.js';
import { effectsIn, simplePaths, type Scope } from './statement.js';

const MAX_DEPTH = 100;
const MAX_CALL_DEPTH = 4;

/** Follows the control flow of C statements, without knowing any value but those of counters. */
class PathFinder {
  private at = 0;
  /** How many loops and switches are open, in which `break` does not end the action. */
  private breakable = 0;

  constructor(
    private readonly code: Code,
    private readonly scope: Scope,
  ) {}

  block(depth: number): readonly Path[] {
    let paths: readonly Path[] = [NOTHING];
    while (this.at < this.code.length) {
      if (this.code[this.at] === '}') {
        this.at++;
        if (depth > 0) break;
      } else paths = inTurn(paths, this.statement(depth + 1));
    }
    return paths;
  }

  private statement(depth: number): readonly Path[] {
    if (depth > MAX_DEPTH) {
      this.at = this.code.length;
      return [{ effects: [{ kind: 'unfollowed', what: 'code that nests so deeply' }] }];
    }
    if (this.skip('{')) return this.block(depth);
    if (this.skip('if')) return this.branches(depth);
    if (this.skip('do')) return this.inLoop(() => this.statement(depth + 1));
    if (this.skip('switch'))
      return inTurn(
        this.header(),
        this.inLoop(() => this.cases(depth)),
      );
    if (this.skip('while') || this.skip('for')) {
      return inTurn(
        this.header(),
        either(
          this.inLoop(() => this.statement(depth + 1)),
          [NOTHING],
        ),
      );
    }
    return this.simple();
  }

  private skip(word: string): boolean {
    const isNext = this.code[this.at] === word;
    if (isNext) this.at++;
    return isNext;
  }

  private parenthesised(): Code {
    const start = this.at;
    this.at = closerOf(this.code, start) + 1;
    return this.code.slice(start + 1, this.at - 1);
  }

  private header(): Path[] {
    return [{ effects: effectsIn(this.parenthesised(), this.scope) }];
  }

  private inLoop(read: () => readonly Path[]): readonly Path[] {
    this.breakable++;
    const paths = read();
    this.breakable--;
    return paths;
  }

  /** A chain of `else if` may be as long as a language's list of keywords. */
  private branches(depth: number): readonly Path[] {
    const { scope } = this;
    let taken: readonly Path[] = [];
    let passed: readonly Path[] = [NOTHING];
    do {
      const condition = this.parenthesised();
      const given = (truth: boolean): readonly Path[] =>
        inTurn(passed, [
          {
            effects: [
              ...effectsIn(condition, scope),
              ...branchEffects(condition, truth, scope.counters),
            ],
          },
        ]);
      taken = either(taken, inTurn(given(true), this.statement(depth + 1)));
      passed = given(false);
      if (!this.skip('else')) return either(taken, passed);
    } while (this.skip('if'));
    return either(taken, inTurn(passed, this.statement(depth + 1)));
  }

  private cases(depth: number): readonly Path[] {
    const { code } = this;
    let paths: readonly Path[] = [];
    let current: readonly Path[] = [];
    let hasDefault = false;
    this.skip('{');
    while (this.at < code.length && !this.skip('}')) {
      if (code[this.at] === 'case' || code[this.at] === 'default') {
        hasDefault ||= code[this.at] === 'default';
        while (this.at < code.length && !this.skip(':')) this.at++;
        if (current[0] !== NOTHING) paths = either(paths, current);
        current = [NOTHING];
      } else current = inTurn(current, this.statement(depth + 1));
    }
    return either(either(paths, current), hasDefault ? [] : [NOTHING]);
  }

  private simple(): readonly Path[] {
    const { code } = this;
    const start = this.at;
    // A macro from a header may lack its semicolon.
    const endsHere = (): boolean => this.at > start && /^(return|if|BEGIN|\})$/.test(code[this.at]);
    while (this.at < code.length && code[this.at] !== ';' && !endsHere()) {
      this.at =
        code[this.at] === '(' || code[this.at] === '{' ? closerOf(code, this.at) + 1 : this.at + 1;
    }
    const statement = code.slice(start, this.at);
    this.skip(';');
    const staysInside = this.breakable > 0 && /^(break|continue)$/.test(statement[0]);
    return staysInside ? [NOTHING] : simplePaths(statement, this.scope);
  }
}

export interface Actions {
  /** By rule: the ways through its action. */
  readonly paths: readonly (readonly Path[])[];
  readonly counters: Counters;
  readonly terminals: TerminalNames;
}

export function readActions(grammar: Grammar, { rules, conditions, code }: LexFile): Actions {
  const terminals = new TerminalNames(grammar);
  const macros = readMacros(
    code,
    (name) => terminals.has(name) || conditions.has(name) || /^(BEGIN|yy\w+)$/.test(name),
  );
  const outside = readCode(code);
  const functions = readFunctions(outside);
  const actions = rules.map(({ action }) => expandMacros(readCode(action), macros));
  const counters = findCounters(outside, actions);
  const calls = new Map<string, readonly Path[] | undefined>();
  let callDepth = 0;

  function pathsOfCall(name: string): readonly Path[] | undefined {
    const body = functions.get(name);
    if (!body || calls.has(name) || callDepth >= MAX_CALL_DEPTH) return calls.get(name);
    calls.set(name, undefined);
    callDepth++;
    calls.set(name, pathsOf(expandMacros(body, macros)));
    callDepth--;
    return calls.get(name);
  }

  const scope = { grammar, terminals, conditions, counters, pathsOfCall };
  const pathsOf = (action: Code): readonly Path[] => new PathFinder(action, scope).block(0);
  return { paths: actions.map(pathsOf), counters, terminals };
}
