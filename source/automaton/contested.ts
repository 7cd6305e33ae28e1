import type { SymbolId } from '../grammar/ids.js';
import type { State } from './automaton.js';

/** The tokens on which a state has more than one action, ascending. */
export function contestedTokens({ core, lookaheads }: State): SymbolId[] {
  const tokens: SymbolId[] = [];
  if (lookaheads.length === 0 || (lookaheads.length === 1 && core.shiftCount === 0)) return tokens;
  let edge = 0;
  for (let word = 0; word < lookaheads[0].length; word++) {
    let once = 0;
    let twice = 0;
    for (; edge < core.shiftCount && core.symbols[edge] >>> 5 === word; edge++) {
      once |= 1 << core.symbols[edge];
    }
    for (const lookahead of lookaheads) {
      twice |= once & lookahead[word];
      once |= lookahead[word];
    }
    for (; twice !== 0; twice &= twice - 1) {
      tokens.push(word * 32 + 31 - Math.clz32(twice & -twice));
    }
  }
  return tokens;
}
