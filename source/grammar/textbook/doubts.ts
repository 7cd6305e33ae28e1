/** Points out what has been read to the letter but was probably meant otherwise. */
import { didYouMean } from '../../support/nearest.js';
import { excerpt, type Remarks } from '../remarks.js';
import type { Alternative } from './alternatives.js';
import type { Piece } from './pieces.js';

type IsNonterminal = (piece: Piece) => boolean;

const closers = new Map([
  ['(', ')'],
  ['[', ']'],
  ['{', '}'],
]);
const EBNF_HINT =
  'give a repetition, option or group a rule of its own, as in L -> L x | ε; quote a token to silence this';
const MOST_SPELLING_CHECKS = 200;

const isSign = (piece: Piece | undefined, signs: string): boolean =>
  piece?.kind === 'bare' && piece.text.length === 1 && signs.includes(piece.text);

/** The brackets of an alternative that are left open, that close nothing, and that pair up. */
function bracketsOf(pieces: readonly Piece[]): {
  open: number[];
  stray: number[];
  pairs: number[][];
} {
  const open: number[] = [];
  const stray: number[] = [];
  const pairs: number[][] = [];
  pieces.forEach((piece, index) => {
    if (isSign(piece, '([{')) open.push(index);
    if (!isSign(piece, ')]}')) return;
    const opener = open.pop();
    if (opener === undefined) stray.push(index);
    else if (closers.get(pieces[opener].text) === piece.text) pairs.push([opener, index]);
  });
  return { open, stray, pairs };
}

/** `T ( + | - ) T` cannot be meant to the letter, while `( S | S )` can. */
function checkChoices(remarks: Remarks, alternatives: readonly Alternative[]): void {
  let opened: { rule: Alternative; at: number } | undefined;
  for (const rule of alternatives) {
    const { open, stray } = bracketsOf(rule.pieces);
    if (opened?.rule.head !== rule.head) opened = undefined;
    if (opened && stray.length > 0) {
      const { pieces } = opened.rule;
      const opener = pieces[opened.at];
      const isFilled = opened.at < pieces.length - 1 && stray[0] > 0;
      const isEmbedded = opened.at > 0 || stray[0] < rule.pieces.length - 1;
      if (isFilled && closers.get(opener.text) === rule.pieces[stray[0]].text) {
        const message = 'a choice within brackets is EBNF';
        if (isEmbedded)
          throw remarks.problem(
            `${message}, which an LR table has no place for`,
            opener,
            EBNF_HINT,
          );
        remarks.warn(`${message}; here the brackets are read as tokens`, opener, EBNF_HINT);
      }
      opened = undefined;
    }
    if (open.length > 0) opened = { rule, at: open[open.length - 1] };
  }
}

/** A sign of EBNF in an alternative. If the author quotes signs, any that is bare is one. */
function ebnfSign({ head, pieces }: Alternative, quotesSigns: boolean): Piece | undefined {
  const isRecursive = pieces.at(0)?.text === head.name;
  const postfix = pieces.find((piece, index) => {
    if (index === 0 || isRecursive || !isSign(piece, '*+?')) return false;
    const [before, after] = [pieces[index - 1], pieces.at(index + 1)];
    const isAttached = before.end === piece.start && after?.start !== piece.end;
    return isAttached && (before.kind !== 'bare' || /[\p{L}\p{N})\]}']$/u.test(before.text));
  });
  if (postfix) return postfix;
  const pair = bracketsOf(pieces).pairs.find(([opener]) => {
    const inner = pieces[opener + 1];
    if (pieces[opener].text === '(') return false;
    return (
      quotesSigns || /^(?:[-+*/,;]|else)$/.test(inner.text) || pieces.at(opener + 2)?.text === '-'
    );
  });
  return pair && pieces[pair[0]];
}

function checkEbnf(remarks: Remarks, alternatives: readonly Alternative[]): void {
  checkChoices(remarks, alternatives);
  const quotesSigns = alternatives.some(({ pieces }) =>
    pieces.some(
      ({ kind, text, start, end }) =>
        kind === 'quoted' &&
        text !== '|' &&
        end - start > text.length + 1 &&
        !/^[a-z\d]$/i.test(text),
    ),
  );
  for (const alternative of alternatives) {
    const sign = ebnfSign(alternative, quotesSigns);
    if (sign) remarks.warn(`${sign.text} is read as a token, not as EBNF`, sign, EBNF_HINT);
  }
}

/** Terminals that are written as the nonterminals are, or nearly as one of them. */
function checkUndefined(
  remarks: Remarks,
  alternatives: readonly Alternative[],
  terminals: readonly Piece[],
): void {
  const names = [...new Set(alternatives.map(({ head }) => head.name))];
  const hasLetters = names.every((name) => /^\p{Lu}[\p{N}']*$/u.test(name));
  const longNames = names.filter(({ length }) => length > 3).slice(0, MOST_SPELLING_CHECKS);
  const lowered = new Set(names.map((name) => name.toLowerCase()));
  for (const piece of terminals.slice(0, MOST_SPELLING_CHECKS)) {
    const { kind, text } = piece;
    if (kind === 'quoted') continue;
    const isLike =
      text.length > 3 &&
      !lowered.has(text.toLowerCase()) &&
      (kind === 'angled' || !alternatives[0].head.isAngled);
    const alike = longNames.filter(
      (name) => name[0] === text[0] && Math.abs(name.length - text.length) < 2,
    );
    const hint = isLike ? didYouMean(text, alike) : undefined;
    if (!hint && !(hasLetters && /^\p{Lu}[\p{N}']*$/u.test(text)) && !/\w'$/.test(text)) continue;
    remarks.warn(`${excerpt(text)} has no rules, so it is read as a token`, piece, hint);
  }
}

function checkRepeats(
  remarks: Remarks,
  alternatives: readonly Alternative[],
  isNonterminal: IsNonterminal,
): void {
  const seen = new Set<string>();
  for (const { head, pieces, span } of alternatives) {
    const key = [head.name, ...pieces.map((p) => (isNonterminal(p) ? p.text : `'${p.text}`))].join(
      '\n',
    );
    if (seen.has(key)) {
      remarks.warn(
        `${excerpt(head.name)} has this alternative twice`,
        span,
        "write '|' if a bar is a token",
      );
    }
    seen.add(key);
  }
}

/** `terminals` are the first mentions of those that no directive declares. */
export function raiseDoubts(
  remarks: Remarks,
  alternatives: readonly Alternative[],
  terminals: readonly Piece[],
  isNonterminal: IsNonterminal,
): void {
  checkEbnf(remarks, alternatives);
  checkUndefined(remarks, alternatives, terminals);
  checkRepeats(remarks, alternatives, isNonterminal);
}
