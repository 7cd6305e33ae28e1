import type { Place, Source } from '../../support/source-text.js';
import { didYouMean } from '../../support/nearest.js';
import { Cursor } from '../pattern/cursor.js';
import { exactly, sequence, type Pattern } from '../pattern/pattern.js';
import { PatternReader } from '../pattern/read.js';
import { endOfAction } from './code.js';

export const INITIAL = 'INITIAL';

export interface LexRule {
  /** None means every start condition that is not exclusive. */
  readonly conditions: readonly string[];
  /** Absent for `<<EOF>>`. */
  readonly pattern?: Pattern;
  /** What must follow, after a `/` or as a final `$`. */
  readonly context?: Pattern;
  readonly atLineStart: boolean;
  readonly action: string;
  /** Of the pattern. */
  readonly place: Place;
}

export interface LexFile {
  readonly rules: readonly LexRule[];
  /** By start condition: whether it is exclusive. */
  readonly conditions: ReadonlyMap<string, boolean>;
  readonly options: ReadonlySet<string>;
  /** All the C outside the actions. */
  readonly code: string;
}

export function readLexFile(source: Source): LexFile {
  return new LexReader(source).read();
}

class LexReader {
  private readonly cursor: Cursor;
  private readonly definitions = new Map<string, number>();
  private readonly patterns: PatternReader;
  private readonly conditions = new Map([[INITIAL, false]]);
  private readonly options = new Set<string>();
  private readonly code: string[] = [];
  private readonly rules: LexRule[] = [];
  /** The open `<A,B>{` blocks, each with the conditions of those around it. */
  private readonly scopes: { conditions: readonly string[]; start: number }[] = [];

  constructor(private readonly source: Source) {
    this.cursor = new Cursor(source, 0, 'lex');
    this.patterns = new PatternReader(this.cursor, this.definitions);
  }

  read(): LexFile {
    const { cursor, source, conditions, options } = this;
    if (!/^%%/m.test(source.text)) {
      throw cursor.problem(
        'this is not a Lex file: it has no %% line',
        0,
        'the rules come after %%',
      );
    }
    while (!cursor.take(/%%.*\n?/y)) this.readDefinition();
    const rulesStart = cursor.at;
    while (cursor.peek() && !cursor.skip('%%')) this.readRuleLine();
    const unclosed = this.scopes.at(-1);
    if (unclosed) throw cursor.problem('this { is never closed', unclosed.start);
    if (this.rules.length === 0) throw cursor.problem('this scanner has no rules', rulesStart - 1);
    const code = [...this.code, source.text.slice(cursor.at)].join('\n');
    return { rules: this.withSharedActions(), conditions, options, code };
  }

  private restOfLine(): string {
    return this.cursor.take(/[^\n]*\n?/y)?.[0] ?? '';
  }

  /** Moves past a comment or a `%{ %}` block, if one is next. */
  private skipBlock(): boolean {
    const { cursor } = this;
    const start = cursor.at;
    if (cursor.take(/[ \t]*\/\*/y)) {
      if (!cursor.take(/[^]*?\*\//y)) throw cursor.problem('this comment is never closed', start);
      return true;
    }
    const opener = cursor.take(/[ \t]*%\{|%top\s*\{/y);
    if (!opener) return false;
    const block = cursor.take(opener[0].includes('top') ? /([^]*?)\n\}/y : /([^]*?)%\}/y);
    if (!block) throw cursor.problem(`this ${opener[0].trim()} is never closed`, start);
    this.code.push(block[1]);
    return true;
  }

  private readDefinition(): void {
    const { cursor } = this;
    const start = cursor.at;
    if (!cursor.peek()) throw cursor.problem('the scanner ends before its rules', start - 1);
    if (this.skipBlock()) return;
    const definition = cursor.take(/([A-Za-z_][\w-]*)[ \t]+(?=\S)/y);
    if (definition) this.definitions.set(definition[1], cursor.at);
    const line = this.restOfLine();
    if (definition || line.startsWith('//')) return;
    if (/^\s/.test(line)) this.code.push(line);
    else if (line.startsWith('%')) this.readDirective(line, start);
    else
      throw cursor.problem(
        'a definition is a name and then a pattern',
        start,
        'C code belongs between %{ and %}',
      );
  }

  private readDirective(line: string, start: number): void {
    const [directive, ...names] = line
      .replace(/\/[*/].*/, '')
      .trim()
      .split(/[\s,]+/);
    if (/^%(token|left|right|type|union|nonassoc)\b/.test(directive)) {
      throw this.cursor.problem(
        'this looks like a grammar, not a scanner',
        start,
        '--lexer takes a .l file',
      );
    }
    if (directive === '%option') for (const name of names) this.options.add(name);
    else if (/^%(s|x|start|state|xstate)$/i.test(directive)) {
      for (const name of names) this.conditions.set(name, /^%x/i.test(directive));
    }
  }

  private readRuleLine(): void {
    const { cursor, scopes } = this;
    if (this.skipBlock() || cursor.take(/[ \t]*(?:\/\/.*)?(?:\n|$)/y)) return;
    const isIndented = cursor.take(/[ \t]+/y);
    if (isIndented && scopes.length === 0) this.code.push(this.restOfLine());
    else if (scopes.length > 0 && cursor.skip('}')) scopes.pop();
    else {
      const own = this.readConditions();
      const conditions = [...new Set([...(scopes.at(-1)?.conditions ?? []), ...own])];
      const opensScope = own.length > 0 && cursor.take(/\s*\{(?![A-Za-z_][\w-]*\})/y);
      if (opensScope) scopes.push({ conditions, start: cursor.at - 1 });
      else this.readRule(conditions);
    }
  }

  private readConditions(): string[] {
    const { cursor, conditions } = this;
    const start = cursor.at;
    const list = cursor.take(/<(\*|[\w, \t-]+)>[ \t]*/y)?.[1];
    if (list === '*') return [...conditions.keys()];
    const names =
      list?.split(',').map((name) => (name.trim() === '0' ? INITIAL : name.trim())) ?? [];
    const unknown = names.find((name) => !conditions.has(name));
    if (unknown === undefined) return names;
    const hint = didYouMean(unknown, conditions.keys()) ?? `declare it with %x ${unknown}`;
    throw cursor.problem(`the start condition ${unknown} is not declared`, start + 1, hint);
  }

  private readRule(conditions: readonly string[]): void {
    const { cursor, source, patterns, options } = this;
    const start = cursor.at;
    const flags = { ignoreCase: options.has('case-insensitive') || options.has('caseless') };
    const atLineStart = cursor.skip('^');
    const pattern = cursor.skip('<<EOF>>') ? undefined : patterns.read(flags);
    let context = cursor.skip('/') ? patterns.read(flags) : undefined;
    if (cursor.skip('$')) context = sequence([context ?? sequence([]), exactly('\n')]);
    if (/\S/.test(cursor.peek())) {
      throw cursor.problem(
        'a blank should end the pattern here',
        cursor.at,
        'quote a / that is meant literally',
      );
    }
    const place = { source, start, end: cursor.at };
    this.rules.push({
      conditions,
      pattern,
      context,
      atLineStart,
      action: this.readAction(),
      place,
    });
  }

  private readAction(): string {
    const { cursor, source } = this;
    cursor.take(/[ \t]*/y);
    const start = cursor.at;
    const block = cursor.take(/%\{([^]*?)%\}/y);
    if (block) return block[1];
    const end = endOfAction(source.text, start);
    if (end === undefined) throw cursor.problem('this action is never closed', start);
    cursor.at = end;
    return source.text.slice(start, end);
  }

  /** The action `|` means that of the next rule. */
  private withSharedActions(): LexRule[] {
    let action = '';
    const share = (rule: LexRule): LexRule => {
      if (!rule.action.startsWith('|')) action = rule.action;
      return { ...rule, action };
    };
    return this.rules.toReversed().map(share).reverse();
  }
}
