import type { Grammar } from '../../grammar/grammar.js';
import type { SymbolId } from '../../grammar/ids.js';
import { nameOf } from '../../grammar/names.js';
import type { Note } from '../../support/problem.js';
import { excerpt } from '../../support/text.js';
import type { TokenList } from '../token-list.js';
import type { Reading } from './reading.js';

const MOST_TEXTS = 4;
const MOST_GROUPS = 8;

/** By terminal: a few of the texts that were guessed to be it. */
function guessedTexts(
  grammar: Grammar,
  list: TokenList,
  readings: readonly Reading[],
): Map<SymbolId, Set<string>> {
  const texts = new Map<SymbolId, Set<string>>();
  for (let at = 0; at < list.length; at++) {
    const symbol = list.symbols[at];
    const { basis, spelled } = readings[at];
    if (basis === 'pattern' || spelled?.includes(symbol)) continue;
    if (basis === 'layout' && grammar.symbols[symbol].character) continue;
    const seen = texts.get(symbol);
    if (!seen) texts.set(symbol, new Set([list.textAt(at)]));
    else if (seen.size <= MOST_TEXTS) seen.add(list.textAt(at));
  }
  return texts;
}

function sample(texts: readonly string[]): string {
  const shown = texts.slice(0, MOST_TEXTS).map((text) => excerpt(text, 16));
  return [...shown, ...(texts.length > MOST_TEXTS ? ['…'] : [])].join(', ');
}

/** One note on the guesses that were used, such as `guessed x, y as id; 2 as num`, or none. */
export function guessNotes(
  grammar: Grammar,
  list: TokenList,
  readings: readonly Reading[],
  sawComment: boolean,
): Note[] {
  const keywords: string[] = [];
  const groups: string[] = [];
  for (const [symbol, seen] of guessedTexts(grammar, list, readings)) {
    const name = nameOf(grammar, symbol);
    const texts = [...seen];
    const differsInCase = texts.every((text) => text.toLowerCase() === name.toLowerCase());
    if (differsInCase) keywords.push(texts[0]);
    else groups.push(`${sample(texts)} as ${name}`);
  }
  const parts = groups.slice(0, MOST_GROUPS);
  if (keywords.length > 0)
    parts.push(`${sample(keywords)} as ${keywords.length > 1 ? 'keywords' : 'a keyword'}`);
  if (sawComment) parts.push('that comments are skipped');
  if (groups.length > MOST_GROUPS) parts.push(`and ${groups.length - MOST_GROUPS} more`);
  if (parts.length === 0) return [];
  return [
    {
      severity: 'note',
      message: `guessed ${parts.join('; ')}`,
      hint: '--token NAME=REGEX overrules a guess',
    },
  ];
}
