import type { SymbolId } from '../grammar/ids.js';
import type { State } from './automaton.js';

/** The tokens on which a state has more than one action, ascending. */
export function contestedTokens({ core, lookaheads }: State): SymbolId[] {
  const { symbols, shiftCount } = core;
  const tokens: SymbolId[] = [];
  if (lookaheads.length === 0 || (lookaheads.length === 1 && shiftCount === 0)) return tokens;
  const words = lookaheads[0].length;
  for (let word = 0, edge = 0; word < words; word++) {
    let once = 0;
    let twice = 0;
    for (; edge < shiftCount && symbols[edge] >>> 5 === word; edge++) once |= 1 << symbols[edge];
    for (let at = 0; at < lookaheads.length; at++) {
      twice |= once & lookaheads[at][word];
      once |= lookaheads[at][word];
    }
    for (; twice !== 0; twice &= twice - 1) {
      tokens.push(word * 32 + 31 - Math.clz32(twice & -twice));
    }
  }
  return tokens;
}
