import type { Grammar } from '../grammar/grammar.js';
import type { Job } from '../support/job.js';
import type { Limits } from '../support/limits.js';
import type { Source } from '../support/source-text.js';
import { guessTokens } from './guess/scan.js';
import { readNamedTokens } from './named-tokens.js';
import { readTokenPattern } from './token-patterns.js';
import type { Tokens } from './tokens.js';

/** What the user said about how text becomes tokens. */
export interface Scanning {
  /** Each `NAME=REGEX`, from `--token`. */
  readonly patterns?: readonly string[];
  /** From `--lexer`. */
  readonly lexer?: Source;
}

export function* readTokens(
  grammar: Grammar,
  source: Source,
  scanning: Scanning,
  limits: Limits,
): Job<Tokens> {
  const patterns = (scanning.patterns ?? []).map((text) => readTokenPattern(grammar, text));
  const named = yield* readNamedTokens(grammar, source, limits);
  return named ?? (yield* guessTokens(grammar, source, patterns, limits));
}
