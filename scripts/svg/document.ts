import type { Scheme } from './colours.js';
import { CELL } from './grid.js';
import { escapeXml, type Picture } from './screen.js';

export interface Scene extends Picture {
  readonly seconds: number;
}

export interface Stage {
  readonly title: string;
  readonly columns: number;
  readonly rows: number;
  readonly scheme: Scheme;
}

const MARGIN = 12;
const FONT = `font-size:16px;font-family:'DejaVu Sans Mono',Menlo,Consolas,monospace`;

/** Each distinct element once, grouped by the scenes that show it: `011` is all but the first. */
function groupByScenes(elementsByScene: readonly (readonly string[])[]): Map<string, string> {
  const sets = elementsByScene.map((elements) => new Set(elements));
  const groups = new Map<string, string>();
  for (const element of new Set(elementsByScene.flat())) {
    const pattern = sets.map((set) => Number(set.has(element))).join('');
    groups.set(pattern, (groups.get(pattern) ?? '') + element);
  }
  return groups;
}

function keyframes(pattern: string, scenes: readonly Scene[], total: number): string {
  let elapsed = 0;
  let stops = '';
  scenes.forEach(({ seconds }, at) => {
    const percent = Number(((100 * elapsed) / total).toFixed(2));
    if (pattern[at] !== pattern[at - 1]) stops += `${percent}%{opacity:${pattern[at]}}`;
    elapsed += seconds;
  });
  return stops;
}

/** Scenes in a loop. A viewer that does not animate shows the first, and one scene is a still. */
export function svgOf(scenes: readonly Scene[], { title, columns, rows, scheme }: Stage): string {
  const total = scenes.reduce((sum, { seconds }) => sum + seconds, 0);
  const groups = [
    ...groupByScenes(scenes.map(({ backgrounds }) => backgrounds)),
    ...groupByScenes(scenes.map(({ marks }) => marks)),
  ];
  const rules = [
    `text{${FONT};fill:${scheme.foreground};font-variant-ligatures:none}.b{font-weight:bold}`,
    `g g{animation:${total.toFixed(2)}s step-end infinite}`,
  ];
  const body = groups.map(([pattern, elements], id) => {
    if (!pattern.includes('0')) return elements;
    rules.push(
      `#g${id}{animation-name:g${id}}@keyframes g${id}{${keyframes(pattern, scenes, total)}}`,
    );
    return `<g id="g${id}" opacity="${pattern[0]}">${elements}</g>`;
  });
  const [width, height] = [columns * CELL.width + 2 * MARGIN, rows * CELL.height + 2 * MARGIN];
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">`,
    `<title>${escapeXml(title)}</title>`,
    `<style>${rules.join('\n')}</style>`,
    `<rect width="${width}" height="${height}" rx="8" fill="${scheme.background}"/>`,
    // Half a pixel puts a thin stroke on one row of pixels.
    `<g transform="translate(${MARGIN + 0.5} ${MARGIN + 0.5})" fill="none">`,
    ...body,
    '</g></svg>\n',
  ].join('\n');
}
