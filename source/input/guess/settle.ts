import type { Grammar } from '../../grammar/grammar.js';
import { NONE, type SymbolId } from '../../grammar/ids.js';
import type { Job } from '../../support/job.js';
import { Problem } from '../../support/problem.js';
import { excerpt } from '../../support/text.js';
import { TURNS_PER_YIELD, type TokenList } from '../token-list.js';
import type { Classes } from './classes.js';
import { neighbourTest } from './neighbours.js';
import type { Reading } from './reading.js';
import { guessableOf } from './stems.js';

/** Whether the text is a scheme, such as `id = num`, in which `num` is not a variable. */
function isSchematic(list: TokenList, readings: readonly Reading[], { name }: Classes): boolean {
  if (readings.some(({ basis }) => basis === 'value')) return false;
  const mentionsNames = ({ basis, choices }: Reading, position: number): boolean =>
    basis === 'mention'
      ? choices.length === name.length
      : basis === 'spelling' && list.symbols[position] === name[0];
  return readings.some(mentionsNames) || !readings.some(({ basis }) => basis === 'keyword');
}

/** Orders a reading's choices in the light of how the rest of the text is written. */
function choiceOrder(
  list: TokenList,
  readings: readonly Reading[],
  classes: Classes,
): (reading: Reading) => readonly SymbolId[] {
  const schematic = isSchematic(list, readings, classes);
  const hasValues = readings.some(({ basis }) => basis === 'value');
  const bare = new Set<SymbolId>();
  for (const { spelled, isQuoted } of new Set(readings))
    if (spelled && !isQuoted) bare.add(spelled[0]);
  return ({ basis, choices, isQuoted }) => {
    // In `f(x, ',')`, the comma has shown that it needs no quotes.
    const isString = isQuoted === true && hasValues && bare.has(choices[0]);
    if (isString) return [...choices.slice(1), choices[0]];
    return basis === 'mention' && schematic ? [...choices.slice(-1), ...choices] : choices;
  };
}

/**
 * Grammars derived from PostgreSQL's have twins such as `NOT_LA`, which the scanner returns when
 * the next token is one that a rule puts right after the twin.
 */
function applyLookaheadTwins(
  grammar: Grammar,
  list: TokenList,
  readings: readonly Reading[],
): void {
  const identifier = (id: SymbolId): string => grammar.symbols[id].identifier ?? '';
  for (const twin of guessableOf(grammar).filter((id) => identifier(id).endsWith('_LA'))) {
    const stem = identifier(twin).slice(0, -3);
    const plain = grammar.terminals.find((id) => [stem, `${stem}_P`].includes(identifier(id)));
    const after = grammar.itemSymbol.filter((_, item) => grammar.itemSymbol[item - 1] === twin);
    for (let at = 0; at + 1 < list.length; at++) {
      const isCalledFor = list.symbols[at] === plain && after.includes(list.symbols[at + 1]);
      if (isCalledFor && readings[at].basis !== 'pattern') list.symbols[at] = twin;
    }
  }
}

/** Drops a final end marker, and the line breaks before the end if no sentence ends in one. */
function dropEnding(grammar: Grammar, list: TokenList, readings: readonly Reading[]): void {
  const areNeighbours = neighbourTest(grammar);
  let last = list.length - 1;
  while (last >= 0 && readings[last].basis === 'layout') last--;
  if (last >= 0 && readings[last].choices.includes(grammar.end)) list.length = last;
  else if (last + 1 < list.length && !areNeighbours(list.symbols[last + 1], grammar.end))
    list.length = last + 1;
}

/** Makes each token one terminal: its likeliest choice that can stand between its neighbours. */
export function* settle(
  grammar: Grammar,
  list: TokenList,
  readings: readonly Reading[],
  classes: Classes,
): Job<void> {
  dropEnding(grammar, list, readings);
  const { symbols, length } = list;
  const areNeighbours = neighbourTest(grammar);
  const inOrder = choiceOrder(list, readings, classes);
  for (let at = 0; at < length; at++) {
    if (readings[at].choices.length > 1) {
      const previous = at > 0 ? symbols[at - 1] : NONE;
      const next = at + 1 < length ? readings[at + 1].choices : [grammar.end];
      const choices = inOrder(readings[at]);
      const fits = (id: SymbolId): boolean =>
        areNeighbours(previous, id) && next.some((each) => areNeighbours(id, each));
      symbols[at] = choices.find(fits) ?? choices[0];
    }
    if ((at + 1) % TURNS_PER_YIELD === 0)
      yield { task: 'choosing tokens', done: at, total: length };
    if (symbols[at] === grammar.end) {
      throw new Problem(`${excerpt(list.textAt(at))} ends the input, but more follows it`, {
        place: { source: list.source, start: list.starts[at], end: list.ends[at] },
        hint: 'the end marker may be left out',
      });
    }
  }
  applyLookaheadTwins(grammar, list, readings);
}
