import type { Grammar } from '../../grammar/grammar.js';
import type { SymbolId } from '../../grammar/ids.js';
import type { Reading } from '../guess/reading.js';
import { vocabularyOf, type Vocabulary } from '../guess/vocabulary.js';
import { Matcher } from '../pattern/matcher.js';
import type { Path } from './path.js';

/** Guesses what an action would make of its text, where its code cannot be followed. */
export class LexemeGuesser {
  private readonly vocabulary: Vocabulary;
  private readonly shapes: Matcher;
  private readonly start: number;

  constructor(
    grammar: Grammar,
    private readonly text: string,
  ) {
    this.vocabulary = vocabularyOf(grammar, new Set());
    this.shapes = new Matcher(this.vocabulary.rules, text);
    this.start = this.shapes.start();
  }

  /** One of the paths, with a terminal in place of an unknown result if the text suggests one. */
  choose(paths: readonly Path[], start: number, end: number): Path {
    const reading = this.readingOf(start, end);
    const returning = (id: SymbolId): Path | undefined =>
      paths.find(({ returned }) => returned === id);
    const evident = reading?.choices.map(returning).find(Boolean);
    const unknown = paths.findLast(({ returned }) => returned === 'unknown');
    const known = paths.findLast(
      ({ returned }) => returned !== undefined && returned !== 'unknown',
    );
    if (unknown && reading && reading.choices.length > 0) {
      const isReserved = reading.basis !== 'value' && reading.basis !== 'mention';
      const [likeliest] = reading.choices;
      if (isReserved || !known) return returning(likeliest) ?? { ...unknown, returned: likeliest };
    }
    return evident ?? known ?? unknown ?? paths[0];
  }

  private readingOf(start: number, end: number): Reading | undefined {
    const { rules, words } = this.vocabulary;
    const text = this.text.slice(start, end);
    const known = words.readingOf(text);
    if (known) return known;
    const rule = this.shapes.match(this.start, start);
    if (rule === rules.length - 1) return words.asName(text);
    return this.shapes.end === end ? rules[rule]?.reading : undefined;
  }
}
