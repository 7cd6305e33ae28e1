/** Recognises a start rule that the author has already added, so that it is not added twice. */
import type { Alternative } from './alternatives.js';
import type { Piece } from './pieces.js';

const endMarker = /^(?:\$\$?|\$end|[⊣⊥┤#¢]|-\||<?(?:EOF|eof)>?)$/;

export interface StartRule {
  readonly rule: Alternative;
  readonly marker?: Piece;
}

/** `isNonterminal` tells a piece that names a nonterminal. */
export function findStartRule(
  alternatives: readonly Alternative[],
  isNonterminal: (piece: Piece) => boolean,
  declaredStart?: string,
): StartRule | undefined {
  const first = alternatives[0].head.name;
  // A start rule may also come later, if it is plainly the first nonterminal's.
  const rule =
    alternatives.find(({ head }) => head.name === declaredStart && declaredStart.endsWith("'")) ??
    alternatives.find(
      ({ head, pieces }) =>
        head.name === `${first}'` && pieces.at(0)?.text === first && pieces.length <= 2,
    );
  return (
    asStartRule(alternatives[0], alternatives, isNonterminal, declaredStart) ??
    (rule && asStartRule(rule, alternatives, isNonterminal, declaredStart))
  );
}

function asStartRule(
  rule: Alternative,
  alternatives: readonly Alternative[],
  isNonterminal: (piece: Piece) => boolean,
  declaredStart?: string,
): StartRule | undefined {
  const { head, pieces } = rule;
  const start = pieces.at(0);
  const marker = pieces.at(1);
  if (!start || !isNonterminal(start) || start.text === head.name || pieces.length > 2)
    return undefined;
  if (marker && (isNonterminal(marker) || !endMarker.test(marker.text))) return undefined;
  if (![undefined, head.name, start.text].includes(declaredStart)) return undefined;
  const isMarked =
    marker !== undefined || head.number === 0 || /'$|\D[0₀]$|^\$accept$/.test(head.name);
  const isUsed = (piece: Piece): boolean =>
    piece.text === (isNonterminal(piece) ? head.name : marker?.text);
  const isAlone = alternatives.every(
    (other) => other === rule || (other.head.name !== head.name && !other.pieces.some(isUsed)),
  );
  return isMarked && isAlone ? { rule, marker } : undefined;
}
