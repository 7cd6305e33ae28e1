export interface Scheme {
  readonly background: string;
  readonly foreground: string;
  /** The 16 colours that a terminal lets its user choose. */
  readonly named: readonly string[];
}

const named = [
  ...['#000000', '#cd3131', '#0d9c59', '#b58900', '#2450c8', '#bc3fbc', '#1198b0', '#d0d0d0'],
  ...['#666666', '#f14c4c', '#23b56b', '#d0b020', '#3b8eea', '#d670d6', '#29b8db', '#ffffff'],
];

export const dark: Scheme = { background: '#14161a', foreground: '#dcdfe4', named };

export const hexColour = (rgb: number): string => `#${rgb.toString(16).padStart(6, '0')}`;

/** One of xterm's 256: the named ones, a cube of 6×6×6, and 24 greys. */
export function paletteColour(index: number, scheme: Scheme): string {
  if (index < 16) return scheme.named[index];
  if (index >= 232) return hexColour((8 + (index - 232) * 10) * 0x010101);
  const levels = [36, 6, 1].map((place) => Math.floor((index - 16) / place) % 6);
  return hexColour(levels.reduce((rgb, level) => rgb * 256 + (level && 55 + level * 40), 0));
}
