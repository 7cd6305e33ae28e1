import { NONE } from '../../grammar/ids.js';
import { Matcher } from '../pattern/matcher.js';
import { tooIntricate } from '../pattern/nfa.js';
import { character, sequence } from '../pattern/pattern.js';
import type { LexFile, LexRule } from './file.js';

/** How often, on average, trailing context may go over each character. */
const MAX_REREADS = 50;

/** Finds which rule of a scanner matches, given the start condition. */
export class RuleMatcher {
  /** Where the last match ended, without its trailing context. */
  end = 0;
  private readonly whole: Matcher;
  /** Rule `r` has its pattern at `2r` and its context at `2r + 1`. */
  private readonly halves: Matcher;
  private readonly halfStarts: number[] = [];
  private readonly starts = new Map<string, readonly [number, number]>();
  private rereadsLeft: number;

  constructor(
    private readonly file: LexFile,
    private readonly text: string,
  ) {
    const never = character(() => false);
    const wholes = file.rules.map(({ pattern = never, context, place }) => ({
      pattern: context ? sequence([pattern, context]) : pattern,
      place,
    }));
    const halves = file.rules.flatMap(({ pattern = never, context, place }) =>
      (context ? [pattern, context] : [never, never]).map((half) => ({ pattern: half, place })),
    );
    this.whole = new Matcher(wholes, text, 'bytes');
    this.halves = new Matcher(halves, text, 'bytes');
    this.rereadsLeft = 1_000_000 + MAX_REREADS * text.length;
  }

  /** The index of the rule with the longest match, and among those the first, or `NONE`. */
  match(condition: string, at: number): number {
    const atLineStart = at === 0 || this.text.charCodeAt(at - 1) === 10;
    const starts = this.starts.get(condition) ?? this.addStarts(condition);
    const rule = this.whole.match(starts[atLineStart ? 1 : 0], at);
    this.end =
      rule !== NONE && this.file.rules[rule].context ? this.endOfHead(rule, at) : this.whole.end;
    return rule;
  }

  /** The `<<EOF>>` rule of a start condition, or `NONE`. One that names no condition serves all. */
  ruleAtEnd(condition: string): number {
    const { rules } = this.file;
    const own = rules.findIndex(
      ({ pattern, conditions }) => !pattern && conditions.includes(condition),
    );
    return own !== NONE
      ? own
      : rules.findIndex(({ pattern, conditions }) => !pattern && conditions.length === 0);
  }

  private addStarts(condition: string): readonly [number, number] {
    const { rules, conditions: exclusive } = this.file;
    const isActive = ({ pattern, conditions }: LexRule): boolean =>
      pattern !== undefined &&
      (conditions.length > 0 ? conditions.includes(condition) : !exclusive.get(condition));
    const active = [...rules.keys()].filter((rule) => isActive(rules[rule]));
    const starts = [
      this.whole.start(active.filter((rule) => !rules[rule].atLineStart)),
      this.whole.start(active),
    ] as const;
    this.starts.set(condition, starts);
    return starts;
  }

  private endOfHead(rule: number, from: number): number {
    const { halves, halfStarts } = this;
    const { end } = this.whole;
    const ends = (half: number, at: number): number[] => {
      this.rereadsLeft -= end - at;
      if (this.rereadsLeft < 0) throw tooIntricate(this.file.rules[rule].place);
      return halves.matchEnds((halfStarts[half] ??= halves.start([half])), at, end);
    };
    return (
      ends(2 * rule, from).findLast((split) => ends(2 * rule + 1, split).at(-1) === end) ?? end
    );
  }
}
