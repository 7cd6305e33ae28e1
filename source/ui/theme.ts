import chalk, { type ChalkInstance } from 'chalk';
import { createContext } from 'react';
import type { Look, Piece, Tone } from './line.js';

export interface Theme {
  readonly ascii: boolean;
  /** What the grammar or the input uses, and so stays even in ASCII. */
  readonly keptGlyphs?: string;
  /** With 0, text can still be bold, inverse or underlined. */
  readonly colours: 0 | 16 | 256;
}

export const ThemeContext = createContext<Theme>({ ascii: false, colours: 256 });

/**
 * The background is unknown, so each of the 256 is a mid-tone, which stands out from both black and
 * white. Of the 16, plain blue is too dark on black, and grey is the background of some schemes.
 */
const palette = {
  shift: { 256: 33, 16: 'blueBright' },
  reduce: { 256: 28, 16: 'green' },
  goto: { 256: 134, 16: 'magenta' },
  conflict: { 256: 166, 16: 'yellow' },
  error: { 256: 197, 16: 'red' },
  accept: { 256: 29, 16: 'green' },
  focus: { 256: 31, 16: 'cyan' },
  faint: { 256: 244, 16: 'dim' },
} as const satisfies Record<Tone, { 256: number; 16: keyof ChalkInstance }>;

function mixBrush({ tone, bold, inverse, underline }: Look, { colours }: Theme): ChalkInstance {
  let brush = chalk;
  if (tone && colours === 256) brush = brush.ansi256(palette[tone][256]);
  if (tone && colours === 16) brush = brush[palette[tone][16]];
  if (bold) brush = brush.bold;
  if (inverse) brush = brush.inverse;
  if (underline) brush = brush.underline;
  return brush;
}

/** Chalk takes longer to make a brush than to use it, and a frame has hundreds of pieces. */
const brushes = new Map<string, ChalkInstance>();

/** The text of a piece, between the escape codes of its look. */
export function paint(piece: Piece, theme: Theme): string {
  const { text, tone, bold, inverse, underline } = piece;
  const marks = (bold ? 1 : 0) + (inverse ? 2 : 0) + (underline ? 4 : 0);
  if (!tone && marks === 0) return text;
  const key = `${tone}${theme.colours + marks}`;
  let brush = brushes.get(key);
  if (!brush) brushes.set(key, (brush = mixBrush(piece, theme)));
  return brush(text);
}
