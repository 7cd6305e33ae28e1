import { Problem } from '../../support/problem.js';
import type { Source } from '../../support/source-text.js';

/** A position in a pattern, which is a part of a source. */
export class Cursor {
  constructor(
    readonly source: Source,
    public at: number,
    /** Lex patterns are over bytes and end at a blank; the others are as in JavaScript. */
    readonly dialect: 'lex' | 'regex',
  ) {}

  /** The next character, or nothing at the end. */
  peek(): string {
    const code = this.source.text.codePointAt(this.at);
    return code === undefined ? '' : String.fromCodePoint(code);
  }

  next(): string {
    const next = this.peek();
    this.at += next.length;
    return next;
  }

  /** Moves past a text, if it is next. */
  skip(text: string): boolean {
    const isNext = this.source.text.startsWith(text, this.at);
    if (isNext) this.at += text.length;
    return isNext;
  }

  /** Moves past a match of a sticky expression, if one is next. */
  take(expression: RegExp): RegExpExecArray | null {
    expression.lastIndex = this.at;
    const match = expression.exec(this.source.text);
    if (match) this.at += match[0].length;
    return match;
  }

  problem(message: string, start: number, hint?: string): Problem {
    return new Problem(message, { place: { source: this.source, start, end: start + 1 }, hint });
  }
}
