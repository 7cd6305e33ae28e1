import type { DraftLevel, DraftSymbol } from './draft.js';
import { excerpt, type Remarks } from './remarks.js';

/** Throws if a token is on two levels, or twice on one. */
export function checkLevels(remarks: Remarks, levels: readonly DraftLevel[]): void {
  const seen = new Set<DraftSymbol>();
  for (const { tokens, span } of levels) {
    for (const token of tokens) {
      if (seen.has(token)) {
        throw remarks.problem(
          `${excerpt(token.names.textbook)} already has a precedence`,
          span,
          'for a second use, such as unary minus, put a new name here and %prec on the rule',
        );
      }
      seen.add(token);
    }
  }
}
