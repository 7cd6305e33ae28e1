import { NONE } from '../../grammar/ids.js';
import { buildNfa, tooIntricate, type Nfa, type PatternRule } from './nfa.js';
import { utf8Bytes } from './pattern.js';

const ASCII = 128;
/** The state that matches nothing. */
const DEAD = 0;
const MAX_STATES = 50_000;
const MAX_NODE_VISITS = 10_000_000;
/** Dead ends are remembered at offsets that are multiples of this power of two. */
const STRIDE = 32;

/**
 * Finds the longest match of many patterns, and among those the first. It is a DFA whose states are
 * built as the text reaches them. Scanning a whole text takes linear time, because a look ahead
 * that came to nothing is not repeated (Reps, "Maximal-munch tokenization in linear time").
 */
export class Matcher {
  /** Where the last match ended. */
  end = 0;
  private readonly nfa: Nfa;
  private readonly stateOf = new Map<string, number>();
  /** By state: its nodes that consume a character, and the rule that it accepts. */
  private readonly members: number[][] = [];
  private readonly accepts: number[] = [];
  private asciiMoves = new Int32Array(0);
  private readonly otherMoves = new Map<number, number>();
  private readonly deadEnds = new Set<number>();
  private readonly trail: number[] = [];
  private nodeVisits = 0;

  constructor(
    private readonly rules: readonly PatternRule[],
    private readonly text: string,
    /** Over `bytes` it sees UTF-8, as Lex does, but still ends a match at a whole character. */
    private readonly units: 'characters' | 'bytes' = 'characters',
  ) {
    this.nfa = buildNfa(rules);
    this.stateFor([]);
  }

  /** The state from which just these rules are tried. */
  start(rules: Iterable<number> = this.rules.keys()): number {
    return this.stateFor(Array.from(rules, (rule) => this.nfa.entries[rule]));
  }

  /** The rule of the longest match at `from` that is not empty, or `NONE`. Sets `end`. */
  match(start: number, from: number): number {
    const { text, accepts, trail } = this;
    let rule = NONE;
    let end = from;
    let trailLength = 0;
    for (let at = from, state = start; at < text.length;) {
      const code = text.charCodeAt(at++);
      if (code < ASCII) {
        const known = this.asciiMoves[state * ASCII + code];
        state = known === NONE ? this.move(state, code) : known;
      } else {
        const point = text.codePointAt(at - 1) ?? code;
        if (point > 0xffff) at++;
        for (const unit of this.unitsOf(point)) {
          state = this.move(state, unit);
          if (accepts[state] !== NONE) [rule, end, trailLength] = [accepts[state], at, 0];
        }
      }
      if (state === DEAD) break;
      if (accepts[state] !== NONE) {
        rule = accepts[state];
        end = at;
        trailLength = 0;
      } else if (at - end > STRIDE && (at & (STRIDE - 1)) < (code < ASCII ? 1 : 2)) {
        const key = at * MAX_STATES + state;
        if (this.deadEnds.has(key)) break;
        trail[trailLength++] = key;
      }
    }
    for (let index = 0; index < trailLength; index++) this.deadEnds.add(trail[index]);
    this.end = end;
    return rule;
  }

  /** Every offset up to `to` at which a match from `from` ends, in ascending order. */
  matchEnds(start: number, from: number, to: number): number[] {
    const ends = this.accepts[start] === NONE ? [] : [from];
    for (let at = from, state = start; at < to && state !== DEAD;) {
      const point = this.text.codePointAt(at) ?? 0;
      at += point > 0xffff ? 2 : 1;
      for (const unit of this.unitsOf(point)) {
        state = this.move(state, unit);
        if (this.accepts[state] !== NONE && ends.at(-1) !== at) ends.push(at);
      }
    }
    return ends;
  }

  private unitsOf(point: number): number[] {
    return this.units === 'bytes' ? utf8Bytes(point) : [point];
  }

  private move(state: number, unit: number): number {
    const key = unit * MAX_STATES + state;
    const known = unit < ASCII ? this.asciiMoves[state * ASCII + unit] : this.otherMoves.get(key);
    if (known !== undefined && known !== NONE) return known;
    const { nodes } = this.nfa;
    const members = this.members[state];
    this.nodeVisits += members.length;
    if (this.nodeVisits > MAX_NODE_VISITS || this.members.length >= MAX_STATES) {
      throw tooIntricate(this.rules[nodes[members[members.length >> 1] ?? 0].rule].place);
    }
    const passed = members.filter((node) => nodes[node].test?.(unit));
    const target = this.stateFor(passed.map((node) => nodes[node].next[0]));
    if (unit < ASCII) this.asciiMoves[state * ASCII + unit] = target;
    else this.otherMoves.set(key, target);
    return target;
  }

  private stateFor(seeds: readonly number[]): number {
    const { nodes } = this.nfa;
    const reached = new Set(seeds);
    const accepted = new Set<number>();
    let first = NONE;
    for (const node of reached) {
      const { test, next, rule } = nodes[node];
      if (!test) for (const each of next) reached.add(each);
      if (next.length > 0) continue;
      if (this.rules[rule].isLazy) accepted.add(rule);
      if (first === NONE || rule < first) first = rule;
    }
    this.nodeVisits += reached.size;
    const members = [...reached]
      .filter((node) => nodes[node].test && !accepted.has(nodes[node].rule))
      .sort((a, b) => a - b);
    const key = `${first}:${members.join()}`;
    return this.stateOf.get(key) ?? this.addState(key, members, first);
  }

  private addState(key: string, members: number[], accepts: number): number {
    const state = this.members.push(members) - 1;
    this.accepts.push(accepts);
    this.stateOf.set(key, state);
    if (this.asciiMoves.length <= state * ASCII) {
      const grown = new Int32Array((state + 16) * 2 * ASCII).fill(NONE);
      grown.set(this.asciiMoves);
      this.asciiMoves = grown;
    }
    return state;
  }
}
