/**
 * Users' text for pdflatex. Symbols become commands, so that a body can be copied anywhere. Letters
 * beyond ASCII stay as they are, and the preamble says how to draw each.
 */
import { printable } from '../../../support/text.js';
import { accents, cyrillicFont, letters, mathSymbols, specials } from './glyphs.js';

/** All but plain ASCII, and the first of two characters that a font would join into one. */
const needsCare = /[^ !'()+,\-./\d:;=?@A-Za-z]|-(?=-)|'(?=')|,(?=,)/gu;

function escapeCharacter(character: string): string {
  const math = mathSymbols.get(character);
  if (math) return `$${math}$`;
  if (character < '\u0080') return specials.get(character) ?? `${character}{}`;
  return /\p{Cs}/u.test(character) ? '?' : character;
}

export function latexText(text: string): string {
  return text.replace(needsCare, escapeCharacter);
}

/** Nothing for a character that these fonts cannot draw. */
function drawing(character: string): string | undefined {
  const position = cyrillicFont.indexOf(character);
  if (position >= 0) return `{\\usefont{U}{wncyr}{m}{n}\\symbol{${position}}}`;
  const [base, ...marks] = character.normalize('NFD');
  const isAccented = /[A-Za-z]/.test(base) && marks.every((mark) => accents.has(mark));
  if (!isAccented) return letters.get(character);
  return marks.reduce((inner, mark) => `\\${accents.get(mark)}{${inner}}`, base);
}

/** The lines of a preamble that draw whatever `latexText` leaves of these texts. */
export function characterDeclarations(texts: readonly string[]): string[] {
  const characters = new Set<string>();
  for (const text of texts) {
    for (const [character] of text.matchAll(/\P{ASCII}/gu)) characters.add(character);
  }
  const lines = [...characters]
    .filter((character) => latexText(printable(character)) === character)
    .map((character) => {
      const code = (character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0');
      const box = `{\\fboxsep=1pt\\fbox{\\normalfont\\tiny U+${code}}}`;
      return `\\DeclareUnicodeCharacter{${code}}{${drawing(character) ?? box}} % ${character}`;
    });
  const font = [
    '\\DeclareFontFamily{U}{wncyr}{}',
    '\\DeclareFontShape{U}{wncyr}{m}{n}{<-> wncyr10}{}',
  ];
  return lines.some((line) => line.includes('wncyr')) ? font.concat(lines) : lines;
}

/** Computer Modern's widths in ems, rounded up. The first match counts. */
const asciiWidths: readonly (readonly [RegExp, number])[] = [
  [/[ !',\-.:;[\]fijl|]/, 0.34],
  [/[()Irst]/, 0.4],
  [/[cez_]/, 0.45],
  [/[\d$*/\\^`ago{}~?]/, 0.5],
  [/[MWm%]/, 1.03],
  [/[A-Zw#&+<=>@]/, 0.8],
  [/\p{ASCII}/u, 0.56],
];

function characterWidth(character: string): number {
  const ascii = asciiWidths.find(([pattern]) => pattern.test(character))?.[1];
  return ascii ?? (mathSymbols.has(character) || drawing(character) ? 1.1 : 3);
}

const widthOfCode: number[] = [];

/** For one UTF-16 unit. */
export function unitWidth(code: number): number {
  return (widthOfCode[code] ??= characterWidth(String.fromCharCode(code)));
}

/** How wide a text is at most when it is set, in ems. */
export function emWidth(text: string): number {
  let sum = 0;
  for (let at = 0; at < text.length; at++) sum += unitWidth(text.charCodeAt(at));
  return sum;
}
