/** The size of a cell in pixels. */
export const CELL = { width: 10, height: 20 };

/** The directions in which a glyph's strokes leave the centre of its cell. */
const arms = new Map(
  '─━lr │┃ud ┌┏rd ┐┓ld └┗ru ┘┛lu ├┣udr ┤┫udl ┬┳lrd ┴┻lru ┼╋lrud'.split(' ').flatMap((entry) => [
    [entry[0], { directions: entry.slice(2), weight: 1 }],
    [entry[1], { directions: entry.slice(2), weight: 3 }],
  ]),
);

const roundCorners = new Map([
  ['╭', [1, 1]],
  ['╮', [-1, 1]],
  ['╰', [1, -1]],
  ['╯', [-1, -1]],
]);

export const isStroke = (glyph: string): boolean => arms.has(glyph) || roundCorners.has(glyph);

/**
 * Box drawing as a path, since a font's strokes would not meet their neighbours'.
 * `count` is the length of a horizontal line.
 */
export function strokeOf(glyph: string, column: number, row: number, count: number) {
  const [across, down] = [CELL.width / 2, CELL.height / 2];
  const [x, y] = [column * CELL.width + across, row * CELL.height + down];
  const { directions = '', weight = 1 } = arms.get(glyph) ?? {};
  const corner = roundCorners.get(glyph);
  if (corner) {
    const [dx, dy] = corner;
    return {
      weight,
      path: `M${x} ${y + dy * down}V${y + dy * across}Q${x} ${y} ${x + dx * across} ${y}`,
    };
  }
  const reach = (direction: string, length: number) =>
    directions.includes(direction) ? length : 0;
  const [left, right] = [reach('l', across), reach('r', count * CELL.width - across)];
  const [up, below] = [reach('u', down), reach('d', down)];
  const horizontal = left + right > 0 ? `M${x - left} ${y}h${left + right}` : '';
  const vertical = up + below > 0 ? `M${x} ${y - up}v${up + below}` : '';
  return { weight, path: horizontal + vertical };
}
