/** Guesses whether a run of letters is one symbol, as `then`, or several, as `aSb`. */
import { matchAt } from '../literals.js';

/** Usual terminals that would not pass for words by their letters alone. */
const usualWords = new Set(
  `id if do of or in fi od to op eq ne le lt gt ge fn no on is as at by int num str var val end
  add sub mul div mod and not let def fun for nil eof eol dot lit true false else then bool char
  plus cmd nbr txt ptr stmt expr const`.split(/\s+/),
);

const letter = /[^]\p{M}*[₀-₉]*'*/uy;
const splittable = /^[\p{Lu}\p{Ll}\p{M}\p{N}']+$/u;
const isShort = (name: string): boolean => /^\p{L}[\p{N}']*$/u.test(name);
const isUpper = (text: string): boolean => /^\p{Lu}/u.test(text);

/** A run of letters, and whether blanks divide it from other symbols of its alternative. */
export interface Run {
  readonly text: string;
  readonly isSpaced: boolean;
}

export class Glue {
  private readonly lengths: readonly number[];
  private readonly hasShortNames: boolean;
  /** The characters that are terminals by themselves somewhere. */
  private readonly singles = new Set<string>();
  /** Whether this author writes letters together. */
  private readonly isCompact: boolean;

  /** `declared` names are never cut. `runs` are all those of the grammar. */
  constructor(
    private readonly nonterminals: ReadonlySet<string>,
    private readonly declared: ReadonlySet<string>,
    runs: readonly Run[],
    names: readonly string[],
  ) {
    this.lengths = [...new Set([...nonterminals].map(({ length }) => length))].sort(
      (a, b) => b - a,
    );
    this.hasShortNames = names.filter(isShort).length * 2 > names.length;
    const unknown = runs.filter(({ text }) => !declared.has(text));
    for (const { text } of runs)
      if (text.length === 1 && !nonterminals.has(text)) this.singles.add(text);
    const glued = unknown.flatMap((run) => this.aroundNames(run, false) ?? []);
    for (const part of glued)
      if (part.length === 1 && !nonterminals.has(part)) this.singles.add(part);
    this.isCompact =
      this.hasShortNames && (glued.length > 0 || !runs.some(({ isSpaced }) => isSpaced));
  }

  /** The symbols that a run most likely stands for. */
  guess(run: Run): string[] {
    const { text, isSpaced } = run;
    if (this.declared.has(text) || !splittable.test(text)) return [text];
    const parts = this.aroundNames(run, this.isCompact && !isSpaced);
    if (parts) return parts;
    if (!this.hasShortNames || /\p{Lu}/u.test(text) || this.isWord(text)) return [text];
    const isCut = this.isCompact
      ? !isSpaced || this.areSingles(text)
      : !isSpaced && this.areSingles(text);
    const isNumbered = /^\p{L}\d+$/u.test(text) && !this.areSingles(text);
    return isCut && !isNumbered ? lettersOf(text) : [text];
  }

  /** Each nonterminal, and each other character, by itself. */
  letters(text: string): string[] {
    const parts: string[] = [];
    for (let at = 0; at < text.length; at += parts[parts.length - 1].length) {
      parts.push(this.nonterminalAt(text, at) ?? matchAt(letter, text, at) ?? text[at]);
    }
    return parts;
  }

  private nonterminalAt(text: string, at: number): string | undefined {
    for (const length of this.lengths) {
      const name = text.slice(at, at + length);
      if (this.nonterminals.has(name) && text[at + name.length] !== "'") return name;
    }
    return undefined;
  }

  private areSingles(text: string): boolean {
    return [...text].every((each) => this.singles.has(each));
  }

  private isWord(text: string): boolean {
    if (this.declared.has(text)) return true;
    if (text.length < 2 || this.areSingles(text)) return false;
    if (usualWords.has(text)) return true;
    const codes = [...new Set(text)].map((each) => each.charCodeAt(0)).sort((a, b) => a - b);
    // Letters that stand for themselves are neighbours in the alphabet: abc, xyz.
    const spread = codes[codes.length - 1] - codes[0];
    return codes.length >= 3 && spread > codes.length + 1 && /[aeiouy]|[^ -~]/.test(text);
  }

  /** The parts of a run that has nonterminals in it, unless it seems to have them by chance. */
  private aroundNames({ text, isSpaced }: Run, isLenient: boolean): string[] | undefined {
    if (!splittable.test(text)) return undefined;
    const letters = this.letters(text);
    const names = letters.filter((each) => this.nonterminals.has(each));
    if (names.length === 0 || letters.length === 1) return undefined;
    if (!names.every(isShort))
      return names.length === letters.length && names.every(isUpper) ? letters : undefined;
    const strangers = letters.filter((each) => isUpper(each) && !this.nonterminals.has(each));
    if (strangers.length > (isLenient ? 1 : 0)) return undefined;
    const lower = text.toLowerCase();
    const isUsual = usualWords.has(lower) && /^.(?:\p{Ll}+|\p{Lu}+)$/u.test(text);
    const isDubious = strangers.length > 0 || !names.every(isUpper);
    if (isUsual && (isSpaced || isDubious || text.length > 2) && !this.isSpelled(letters))
      return undefined;
    if (
      isDubious &&
      (!this.hasShortNames ||
        isSpaced ||
        (!/\p{Lu}.*\p{Ll}|\p{Ll}.*\p{Lu}/u.test(text) && text.length > 3 && this.isWord(lower)))
    )
      return undefined;
    if (isSpaced && /^\p{L}\p{N}+$/u.test(text) && !this.isSpelled(letters)) return undefined;
    return this.joinWords(letters, isSpaced);
  }

  private isSpelled(letters: readonly string[]): boolean {
    return letters.every((each) => this.nonterminals.has(each) || this.singles.has(each));
  }

  /** `ifEthenS` has words between its nonterminals. `Token` and `intLit` are words themselves. */
  private joinWords(letters: readonly string[], isSpaced: boolean): string[] | undefined {
    const stretches: string[][] = [];
    let wasName = true;
    for (const each of letters) {
      const isName = this.nonterminals.has(each) || isUpper(each);
      if (isName || wasName) stretches.push([each]);
      else stretches[stretches.length - 1].push(each);
      wasName = isName;
    }
    const texts = stretches.map((stretch) => stretch.join(''));
    const isOneName = texts.some((text, index) => {
      if (index === 0 || !/^\p{Ll}{2}/u.test(text) || usualWords.has(text)) return false;
      const isCapitalised = index === 1 || texts[index - 2].length > 1;
      return (
        (isCapitalised || isSpaced) &&
        !this.areSingles(text) &&
        this.isWord(texts[index - 1].toLowerCase() + text) &&
        (text.length > 2 || isSpaced || !this.isRow(text))
      );
    });
    if (isOneName) return undefined;
    return texts.flatMap((text, index) => (this.isWord(text) ? [text] : stretches[index]));
  }

  private isRow(text: string): boolean {
    return Math.abs(text.charCodeAt(0) - text.charCodeAt(1)) < 5;
  }
}

function lettersOf(text: string): string[] {
  return text.match(new RegExp(letter.source, 'gu')) ?? [];
}
