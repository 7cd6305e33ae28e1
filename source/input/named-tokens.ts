import type { Grammar } from '../grammar/grammar.js';
import { NONE, type SymbolId } from '../grammar/ids.js';
import { nameOf } from '../grammar/names.js';
import type { Job } from '../support/job.js';
import type { Limits } from '../support/limits.js';
import type { Source } from '../support/source-text.js';
import { classesOf } from './guess/classes.js';
import { neighbourTest } from './guess/neighbours.js';
import { addTo } from './guess/stems.js';
import { nameableTerminals } from './spellings.js';
import { TokenList, TURNS_PER_YIELD } from './token-list.js';
import type { Tokens } from './tokens.js';

const isBlank = (code: number): boolean => code === 32 || (code >= 9 && code <= 13);

/** Terminals by the first word of their names, the longest name first. */
function byFirstWord(grammar: Grammar): Map<string, SymbolId[]> {
  const terminals = new Map<string, SymbolId[]>();
  const length = (id: SymbolId): number => nameOf(grammar, id).length;
  for (const id of nameableTerminals(grammar).sort((a, b) => length(b) - length(a))) {
    addTo(terminals, nameOf(grammar, id).split(' ')[0], id);
  }
  return terminals;
}

/** The tokens of a text that is nothing but the names of terminals, with blanks between them. */
export function* readNamedTokens(
  grammar: Grammar,
  source: Source,
  limits: Limits,
): Job<Tokens | undefined> {
  const { text } = source;
  const terminals = byFirstWord(grammar);
  const list = new TokenList(source, limits);
  const areNeighbours = neighbourTest(grammar);
  let lineBreak = NONE;
  let at = 0;

  /** A line break is a blank, unless only a newline token could stand between its neighbours. */
  function addLineBreak(next: SymbolId): void {
    const newline = classesOf(grammar).newline.at(0);
    const previous = list.length > 0 ? list.symbols[list.length - 1] : NONE;
    if (newline === undefined || areNeighbours(previous, next)) return;
    if (!areNeighbours(previous, newline) || !areNeighbours(newline, next)) return;
    list.push(newline, lineBreak, lineBreak + 1);
  }

  function isNamedHere(id: SymbolId): boolean {
    const name = nameOf(grammar, id);
    const end = at + name.length;
    return text.startsWith(name, at) && (end === text.length || isBlank(text.charCodeAt(end)));
  }

  for (let turn = 1; ; turn++) {
    for (; isBlank(text.charCodeAt(at)); at++) if (text[at] === '\n') lineBreak = at;
    let end = at;
    while (end < text.length && !isBlank(text.charCodeAt(end))) end++;
    const symbol = at === end ? grammar.end : terminals.get(text.slice(at, end))?.find(isNamedHere);
    if (symbol === undefined) return undefined;
    if (lineBreak !== NONE) addLineBreak(symbol);
    lineBreak = NONE;
    end = at + nameOf(grammar, symbol).length;
    if (symbol === grammar.end) return text.slice(end).trim() ? undefined : list.toTokens([]);
    list.push(symbol, at, end);
    at = end;
    if (turn % TURNS_PER_YIELD === 0)
      yield { task: 'reading tokens', done: at, total: text.length };
  }
}
