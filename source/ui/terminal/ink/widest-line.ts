import { textWidth } from '../../../support/text.js';
import { withoutSgr } from '../cells.js';

/** In the bundle, this takes the place of `widest-line`, which is slow on anything but ASCII. */
export default function widestLine(text: string): number {
  return withoutSgr(text)
    .split('\n')
    .reduce((widest, line) => Math.max(widest, textWidth(line)), 0);
}
