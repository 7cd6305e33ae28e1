import type { Grammar } from '../../grammar/grammar.js';
import { NONE, type SymbolId } from '../../grammar/ids.js';
import { nameOf } from '../../grammar/names.js';
import type { Job } from '../../support/job.js';
import type { Limits } from '../../support/limits.js';
import { Problem } from '../../support/problem.js';
import { lineAt, type Place, type Source } from '../../support/source-text.js';
import { excerpt } from '../../support/text.js';
import { neighbourTest } from '../guess/neighbours.js';
import { Matcher } from '../pattern/matcher.js';
import { isBounded } from '../pattern/pattern.js';
import { TokenList, TURNS_PER_YIELD } from '../token-list.js';
import type { TokenPattern } from '../token-patterns.js';
import type { Tokens } from '../tokens.js';
import { readActions, type Actions } from './action.js';
import { Doubts } from './doubts.js';
import { INITIAL, type LexFile } from './file.js';
import { LexemeGuesser } from './lexeme.js';
import { outcomeOf, soundPaths, type Effect, type Path } from './path.js';
import { RuleMatcher } from './rule-matcher.js';
import { FixedRules } from './shadowed.js';
import { ScannerState } from './state.js';

/** A scanner that matches this often without moving on never will. */
const MAX_STALLS = 1000;
const OVERRULE =
  '--token NAME=REGEX overrules the scanner, and --yydebug takes tokens from a real run';

/** An action that reads on by itself after one of these skips to the other. */
const closers = new Map(
  Object.entries({ '/*': '*/', '(*': '*)', '{-': '-}', '{': '}', '"': '"', "'": "'" }),
);

/** Runs a Lex file over a text. */
class Scanner {
  /** The current match. Between matches, the next one starts at `end`. */
  private start = 0;
  end = 0;
  isStopped = false;
  readonly used = new Set<number>();
  readonly doubts: Doubts;
  private readonly text: string;
  private readonly matcher: RuleMatcher;
  private readonly state: ScannerState;
  private readonly own: Matcher;
  private readonly ownStart: number;
  private readonly fixed: FixedRules;
  private guesser?: LexemeGuesser;
  /** Where the text began that `yymore` has kept, and where the scanner last left `INITIAL`. */
  private keptFrom = NONE;
  private leftAt = NONE;
  private stalls = 0;

  constructor(
    private readonly grammar: Grammar,
    private readonly file: LexFile,
    private readonly actions: Actions,
    private readonly patterns: readonly TokenPattern[],
    private readonly list: TokenList,
  ) {
    this.text = list.source.text;
    this.matcher = new RuleMatcher(file, this.text);
    this.fixed = new FixedRules(file);
    this.state = new ScannerState(actions.counters);
    this.doubts = new Doubts(file, actions.paths);
    this.own = new Matcher(patterns, this.text);
    this.ownStart = this.own.start();
  }

  step(): void {
    const at = (this.start = this.end);
    const rule = this.matcher.match(this.state.condition, at);
    this.end = this.matcher.end;
    if (this.patterns.length > 0 && this.takeOwn(rule)) return;
    if (rule === NONE) return this.skipUnmatched();
    this.checkHidden(rule);
    if (this.keptFrom !== NONE) this.start = this.keptFrom;
    this.keptFrom = NONE;
    this.used.add(rule);
    this.run(rule, this.choosePath(rule));
    this.stalls = this.end > at ? 0 : this.stalls + 1;
    if (this.stalls > MAX_STALLS) {
      throw new Problem(`the rule on ${this.lineOf(rule)} never gets past this place`, {
        place: this.place(),
      });
    }
  }

  /** Runs the `<<EOF>>` rule once. A token that it only may return is taken if one is needed. */
  finish(): void {
    const { grammar, list, state } = this;
    const rule = this.matcher.ruleAtEnd(state.condition);
    this.start = this.end;
    if (
      state.condition !== INITIAL &&
      this.leftAt !== NONE &&
      this.file.conditions.get(state.condition)
    ) {
      const place = { source: list.source, start: this.leftAt, end: this.leftAt + 1 };
      this.doubts.add(
        this.file.rules.length,
        `the input ends while the scanner is in ${state.condition}, which it entered here`,
        place,
      );
    }
    if (rule === NONE) return;
    this.used.add(rule);
    const paths = this.actions.paths[rule].filter((path) => state.allows(path, 0));
    const isToken = ({ returned }: Path): boolean =>
      typeof returned === 'number' && returned !== grammar.end;
    const path = soundPaths(paths).find(isToken);
    const last = list.length > 0 ? list.symbols[list.length - 1] : NONE;
    if (path && (paths.every(isToken) || !neighbourTest(grammar)(last, grammar.end)))
      this.emit(rule, path, this.end);
  }

  /** The user's pattern wins if it is longer, or as long and a list of words or less doubtful. */
  private takeOwn(rule: number): boolean {
    const { own, patterns } = this;
    const isInside = this.file.conditions.get(this.state.condition);
    const index = isInside ? NONE : own.match(this.ownStart, this.start);
    if (index === NONE || own.end < this.end) return false;
    const isUnknown = this.actions.paths[rule]?.every(({ returned }) => returned === 'unknown');
    if (own.end === this.end && !isUnknown && !isBounded(patterns[index].pattern)) return false;
    this.end = own.end;
    this.list.push(patterns[index].terminal, this.start, this.end);
    return true;
  }

  private checkHidden(rule: number): void {
    const hidden = this.fixed.hiddenBy(rule, this.text, this.start, this.end);
    if (hidden === undefined || this.doubts.has(hidden)) return;
    const message = `this rule never matches: ${this.lineOf(rule)} takes ${this.lexeme()} first`;
    this.doubts.add(
      hidden,
      message,
      undefined,
      'of two equally long matches the earlier rule wins, so move it up',
    );
  }

  private skipUnmatched(): void {
    const character = String.fromCodePoint(this.text.codePointAt(this.start) ?? 0);
    this.end = this.start + character.length;
    if (this.file.options.has('nodefault')) {
      throw new Problem(`no rule of the scanner matches ${excerpt(character)}`, {
        place: this.place(),
      });
    }
    if (this.doubts.has(NONE) || !character.trim() || this.state.condition !== INITIAL) return;
    this.doubts.add(
      NONE,
      `no rule of the scanner matches ${excerpt(character)}, so it is skipped, as Lex does`,
      this.place(),
    );
  }

  private choosePath(rule: number): Path {
    const { start, end, text } = this;
    const all = this.actions.paths[rule];
    if (all.length === 1 && all[0].returned !== 'unknown') return all[0];
    const allowed = all.filter((path) => this.state.allows(path, end - start));
    const paths = soundPaths(allowed.length > 0 ? allowed : all);
    const isEvident = paths.every((path) => outcomeOf(path) === outcomeOf(paths[0]));
    if (isEvident && paths[0].returned !== 'unknown') return paths[0];
    const path = (this.guesser ??= new LexemeGuesser(this.grammar, text)).choose(paths, start, end);
    if (!this.doubts.has(rule) && path.returned !== 'unknown') {
      const { returned } = path;
      const guess =
        typeof returned === 'number'
          ? `; guessed ${this.lexeme()} as ${nameOf(this.grammar, returned)}`
          : '';
      const subject = isEvident
        ? 'which token this action returns'
        : 'which branch this action takes';
      const doubt = this.doubts.foreignToken(rule) ?? `cannot tell ${subject}`;
      this.doubts.add(rule, doubt + guess, undefined, OVERRULE);
    }
    return path;
  }

  private run(rule: number, path: Path): void {
    const { state } = this;
    const wasInitial = state.condition === INITIAL;
    const length = this.end - this.start;
    let hasRead = false;
    for (const effect of path.effects) {
      if (effect.kind === 'read') hasRead = true;
      else this.apply(rule, effect, length);
    }
    if (hasRead) this.readOn(rule, path);
    if (wasInitial) this.leftAt = state.condition === INITIAL ? NONE : this.start;
    if (path.failure === 'fatal') throw new Problem(this.complaint(rule), { place: this.place() });
    if (path.failure === 'reported' && !this.doubts.has(rule))
      this.doubts.add(rule, this.complaint(rule), this.place());
    if (path.returned === undefined) return;
    // A string that was matched in pieces, under its own start condition, is still one token.
    const isWhole = this.leftAt !== NONE && state.condition === INITIAL;
    this.emit(rule, path, isWhole ? this.leftAt : this.start);
    this.leftAt = NONE;
  }

  private apply(rule: number, effect: Effect, length: number): void {
    const { start, end } = this;
    if (effect.kind === 'more') this.keptFrom = start;
    else if (effect.kind === 'less') {
      this.end =
        effect.count < 0
          ? Math.max(start, end + effect.count)
          : Math.min(end, start + effect.count);
    } else if (effect.kind === 'unfollowed') {
      this.doubts.add(
        rule,
        `cannot follow ${effect.what} in this action, and went on without it`,
        undefined,
        OVERRULE,
      );
    } else this.state.apply(effect, length);
  }

  /** An action that calls `input()` is taken to read the rest of a comment, a string or a line. */
  private readOn(rule: number, { returned }: Path): void {
    const { text, start, end } = this;
    const closer = closers.get(text.slice(start, end));
    if (!closer && returned !== undefined)
      return this.apply(rule, { kind: 'unfollowed', what: 'input()' }, 0);
    const found = text.indexOf(closer ?? '\n', end);
    this.end = found < 0 ? text.length : found + (closer?.length ?? 0);
    this.doubts.add(
      rule,
      `this action calls input(); guessed that it reads on to ${closer ?? 'the end of the line'}`,
    );
  }

  private emit(rule: number, { returned }: Path, start: number): void {
    const { grammar } = this;
    const code = this.text.codePointAt(this.start) ?? 0;
    const result = returned === 'character' ? this.actions.terminals.ofCode(code) : returned;
    const symbol: SymbolId | undefined =
      typeof result === 'number' ? result : result === 'invalid' ? grammar.invalid : undefined;
    if (symbol === undefined) {
      const cause =
        result === 'invalid'
          ? 'is not a token of this grammar'
          : 'is no token that can be recognised';
      throw new Problem(`what ${this.lineOf(rule)} returns for ${this.lexeme()} ${cause}`, {
        place: this.place(),
        hint: OVERRULE,
      });
    }
    if (symbol !== grammar.end) return this.list.push(symbol, start, this.end);
    this.isStopped = true;
    if (this.text.slice(this.end).trim()) {
      this.doubts.add(
        rule,
        `${this.lineOf(rule)} ends the input here, and the rest is not read`,
        this.place(),
      );
    }
  }

  private complaint(rule: number): string {
    return `${this.lineOf(rule)} reports an error at ${this.lexeme()}`;
  }

  private lineOf(rule: number): string {
    const { source, start } = this.file.rules[rule].place;
    return `line ${lineAt(source, start)} of ${source.name}`;
  }

  private lexeme(): string {
    return excerpt(this.text.slice(this.start, this.end));
  }

  private place(): Place {
    return { source: this.list.source, start: this.start, end: this.end };
  }
}

export function* lexTokens(
  grammar: Grammar,
  source: Source,
  file: LexFile,
  patterns: readonly TokenPattern[],
  limits: Limits,
): Job<Tokens> {
  const list = new TokenList(source, limits);
  const scanner = new Scanner(grammar, file, readActions(grammar, file), patterns, list);
  const total = source.text.length;
  for (let turn = 1; scanner.end < total && !scanner.isStopped; turn++) {
    scanner.step();
    if (turn % TURNS_PER_YIELD === 0) yield { task: 'reading tokens', done: scanner.end, total };
  }
  if (!scanner.isStopped) scanner.finish();
  return list.toTokens(scanner.doubts.notes(scanner.used));
}
