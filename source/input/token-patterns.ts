import type { Grammar } from '../grammar/grammar.js';
import type { SymbolId } from '../grammar/ids.js';
import { findSymbol, requireTerminal } from '../grammar/names.js';
import { Problem } from '../support/problem.js';
import { Cursor } from './pattern/cursor.js';
import type { PatternRule } from './pattern/nfa.js';
import { matchesEmpty } from './pattern/pattern.js';
import { PatternReader } from './pattern/read.js';

export interface TokenPattern extends PatternRule {
  readonly terminal: SymbolId;
}

/** The `=` after the name, which may itself have one, as in `'='=is`. */
function separatorIn(grammar: Grammar, text: string): number {
  const first = text.indexOf('=', 1);
  for (let at = first; at > 0 && at < 200; at = text.indexOf('=', at + 1)) {
    if (findSymbol(grammar, text.slice(0, at)) !== undefined) return at;
  }
  return first;
}

/** Reads one `NAME=REGEX`. */
export function readTokenPattern(grammar: Grammar, text: string): TokenPattern {
  const source = { name: '--token', text };
  const separator = separatorIn(grammar, text);
  const place = { source, start: separator + 1, end: text.length };
  if (separator < 0) {
    throw new Problem('--token takes NAME=REGEX', {
      place,
      hint: "for example --token 'NUM=[0-9]+'",
    });
  }
  const terminal = requireTerminal(grammar, text.slice(0, separator).trim(), '--token');
  const cursor = new Cursor(source, separator + 1, 'regex');
  const reader = new PatternReader(cursor);
  const pattern = reader.read({ ignoreCase: cursor.skip('(?i)') });
  if (matchesEmpty(pattern)) {
    const hint = text.includes('*', separator)
      ? 'write + for *, to ask for at least one'
      : undefined;
    throw new Problem('this pattern matches the empty string', { place, hint });
  }
  return { terminal, pattern, place, isLazy: reader.sawLazy };
}
