/**
 * The look of a cell, packed so that looks compare as numbers. Bits 0 to 9 are the attributes with
 * those SGR codes. Bits 10 to 19 are the foreground and 20 to 29 the background: 0 for the default,
 * the SGR code for one of the 16 colours, or `INDEXED` plus the number of one of the 256.
 */
export type Style = number;

export const PLAIN: Style = 0;

const FOREGROUND = 10;
const BACKGROUND = 20;
const FIELD = 0x3ff;
const INDEXED = 256;
const BOLD_AND_DIM = 0b110;
const BOLD_DIM_AND_COLOUR = BOLD_AND_DIM | (FIELD << FOREGROUND);

const fieldOf = (style: Style, shift: number): number => (style >> shift) & FIELD;

function withField(style: Style, shift: number, value: number): Style {
  return (style & ~(FIELD << shift)) | (value << shift);
}

export function withoutColour(style: Style): Style {
  return style & FIELD;
}

/** Whether a space in this style looks like a plain one. */
export function isPlainOnSpace(style: Style): boolean {
  return (style & ~BOLD_DIM_AND_COLOUR) === 0;
}

function afterCode(style: Style, code: number): Style {
  if (code === 0) return PLAIN;
  if (code < 10) return style | (1 << code);
  if (code < 30) return style & ~(code === 22 ? BOLD_AND_DIM : 1 << (code - 20));
  const isForeground = code < 40 || (code >= 90 && code < 100);
  return withField(style, isForeground ? FOREGROUND : BACKGROUND, code % 10 === 9 ? 0 : code);
}

/** The style after `ESC [ parameters m`, for the codes that Chalk writes with up to 256 colours. */
export function applySgr(style: Style, parameters: string): Style {
  const codes = parameters.split(';');
  let result = style;
  for (let at = 0; at < codes.length; at++) {
    const code = Number(codes[at]);
    if (code === 38 || code === 48) {
      at += 2;
      const shift = code === 38 ? FOREGROUND : BACKGROUND;
      result = withField(result, shift, INDEXED + Number(codes[at]));
    } else result = afterCode(result, code);
  }
  return result;
}

/** The escape sequence that leads from one style to another. */
export function sgrBetween(from: Style, to: Style): string {
  if (from === to) return '';
  if (to === PLAIN) return '\x1b[m';
  const mustReset = withoutColour(from & ~to) !== 0;
  const base = mustReset ? PLAIN : from;
  const codes: (number | string)[] = mustReset ? [0] : [];
  for (let code = 1; code < 10; code++) if (to & ~base & (1 << code)) codes.push(code);
  for (const shift of [FOREGROUND, BACKGROUND]) {
    const colour = fieldOf(to, shift);
    if (colour === fieldOf(base, shift)) continue;
    const extended = shift === FOREGROUND ? 38 : 48;
    if (colour >= INDEXED) codes.push(`${extended};5;${colour - INDEXED}`);
    else codes.push(colour || extended + 1);
  }
  return `\x1b[${codes.join(';')}m`;
}
