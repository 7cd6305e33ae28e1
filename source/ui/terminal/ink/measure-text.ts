import widestLine from './widest-line.js';

/** In the bundle, this takes the place of Ink's own, which keeps every text that it ever measured. */
export default function measureText(text: string): { width: number; height: number } {
  return { width: widestLine(text), height: text === '' ? 0 : text.split('\n').length };
}
