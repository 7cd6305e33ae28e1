export type CharacterTest = (code: number) => boolean;

/** A regular expression. Its depth is bounded by the reader, so it may be walked recursively. */
export type Pattern =
  | { readonly kind: 'character'; readonly test: CharacterTest }
  | { readonly kind: 'sequence' | 'choice'; readonly parts: readonly Pattern[] }
  | { readonly kind: 'repeat'; readonly part: Pattern; readonly min: number; readonly max: number };

export const character = (test: CharacterTest): Pattern => ({ kind: 'character', test });
export const sequence = (parts: readonly Pattern[]): Pattern => ({ kind: 'sequence', parts });
export const choice = (parts: readonly Pattern[]): Pattern => ({ kind: 'choice', parts });

export const codeOf = (text: string): number => text.codePointAt(0) ?? 0;

/** Matches just this text. */
export function exactly(text: string): Pattern {
  return sequence(Array.from(text, codeOf).map((wanted) => character((code) => code === wanted)));
}

export function matchesEmpty(pattern: Pattern): boolean {
  switch (pattern.kind) {
    case 'character':
      return false;
    case 'sequence':
      return pattern.parts.every(matchesEmpty);
    case 'choice':
      return pattern.parts.some(matchesEmpty);
    case 'repeat':
      return pattern.min === 0 || matchesEmpty(pattern.part);
  }
}

/** Whether there is a longest text that it matches. */
export function isBounded(pattern: Pattern): boolean {
  if (pattern.kind === 'character') return true;
  if (pattern.kind === 'repeat') return pattern.max < Infinity && isBounded(pattern.part);
  return pattern.parts.every(isBounded);
}

export function utf8Bytes(code: number): number[] {
  if (code < 0x80) return [code];
  const tail = (shift: number): number => 0x80 | ((code >> shift) & 0x3f);
  if (code < 0x800) return [0xc0 | (code >> 6), tail(0)];
  if (code < 0x10000) return [0xe0 | (code >> 12), tail(6), tail(0)];
  return [0xf0 | (code >> 18), tail(12), tail(6), tail(0)];
}
