/** Each row is a stand-in and the glyphs that it stands for. */
const standIns: readonly (readonly [string, string])[] = [
  ['-', '─·'],
  ['=', '━'],
  ['|', '│┃'],
  ['.', '•'],
  ['>', '▸'],
  ['^', '↑'],
  ['v', '↓'],
  ['*', '◆●'],
  ['o', '○'],
  ['+', '✓'],
  ['x', '✗'],
  ['~', '…'],
  ['->', '→'],
  ['<-', '←'],
  ['=>', '⇒'],
  ['<=', '⇐'],
];

const standInOf = new Map(
  standIns.flatMap(([standIn, glyphs]) => Array.from(glyphs, (glyph) => [glyph, standIn] as const)),
);

/** Ends a word. Anything else beside an ε makes it a letter of somebody's name. */
const separator = /^[^\w\u00c0-\u1fff]?$/;

function standInFor(glyph: string, at: number, text: string): string {
  if (glyph === 'ε') {
    return separator.test(text.charAt(at - 1)) && separator.test(text.charAt(at + 1)) ? 'e' : glyph;
  }
  const isCorner = glyph >= '\u2500' && glyph <= '\u257f';
  return standInOf.get(glyph) ?? (isCorner ? '+' : glyph);
}

/**
 * Replaces our own glyphs and leaves other text alone. Each becomes one character, so that columns
 * stay aligned, except the arrows that point sideways, which become two.
 */
export function toAscii(text: string): string {
  return text.replace(/[\u0080-\uffff]/g, standInFor);
}

/** Whether the locale has no UTF-8. No locale at all is the C locale, except on Windows. */
export function wantsAscii(env: Record<string, string | undefined>, platform: string): boolean {
  const locale = [env.LC_ALL, env.LC_CTYPE, env.LANG].find(Boolean);
  return locale === undefined ? platform !== 'win32' : !/utf-?8/i.test(locale);
}
