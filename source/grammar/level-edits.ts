/** Changes to a list of levels. A level that an edit leaves alone stays the same object. */
import type { Associativity, PrecedenceLevel } from './grammar.js';
import type { RuleId, SymbolId } from './ids.js';

export type Levels = readonly PrecedenceLevel[];

export function rankOfToken(levels: Levels, token: SymbolId): number {
  return levels.findIndex(({ tokens }) => tokens.includes(token));
}

const isUsed = ({ tokens, rules = [] }: PrecedenceLevel): boolean =>
  tokens.length + rules.length > 0;

export function withoutToken(levels: Levels, token: SymbolId): Levels {
  const rank = rankOfToken(levels, token);
  if (rank < 0) return levels;
  const tokens = levels[rank].tokens.filter((each) => each !== token);
  return levels.with(rank, { ...levels[rank], tokens }).filter(isUsed);
}

export function withoutRules(levels: Levels, rules: readonly RuleId[]): Levels {
  const drop = (level: PrecedenceLevel): PrecedenceLevel =>
    level.rules?.some((rule) => rules.includes(rule))
      ? { ...level, rules: level.rules.filter((rule) => !rules.includes(rule)) }
      : level;
  return levels.map(drop).filter(isUsed);
}

/** Adds a token, which must have no level yet, to the level at a rank. */
function joinLevel(levels: Levels, rank: number, token: SymbolId): Levels {
  return levels.with(rank, { ...levels[rank], tokens: [...levels[rank].tokens, token] });
}

/** Gives a token, which must have no level yet, one of its own at a rank. */
export function insertLevel(
  levels: Levels,
  rank: number,
  token: SymbolId,
  associativity: Associativity,
): Levels {
  return levels.toSpliced(rank, 0, { associativity, tokens: [token] });
}

export function withAssociativity(
  levels: Levels,
  rank: number,
  associativity: Associativity,
): Levels {
  if (levels[rank].associativity === associativity) return levels;
  return levels.with(rank, { ...levels[rank], associativity });
}

/**
 * Moves a token half a level: out of a level that it shares onto one of its own, and from its own
 * into the next. A token without a level gets the highest or the lowest.
 */
export function shiftToken(levels: Levels, token: SymbolId, direction: 1 | -1): Levels {
  const rank = rankOfToken(levels, token);
  if (rank < 0) return insertLevel(levels, direction === 1 ? levels.length : 0, token, 'left');
  const rest = withoutToken(levels, token);
  const isShared = rest.length === levels.length;
  if (isShared)
    return insertLevel(rest, direction === 1 ? rank + 1 : rank, token, levels[rank].associativity);
  const next = direction === 1 ? rank : rank - 1;
  return next >= 0 && next < rest.length ? joinLevel(rest, next, token) : levels;
}
