/** The first index whose value is at least `value`, in an ascending list; else its length. */
export function lowerBound(ascending: ArrayLike<number>, value: number): number {
  let low = 0;
  let high = ascending.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (ascending[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** As `indexOf`, by bisection. */
export function sortedIndexOf(ascending: ArrayLike<number>, value: number): number {
  const index = lowerBound(ascending, value);
  return index < ascending.length && ascending[index] === value ? index : -1;
}

/** The first of `count` indexes that passes a test which, once passed, stays passed; else `count`. */
export function bisect(count: number, passes: (index: number) => boolean): number {
  let low = 0;
  for (let size = count; size > 0; size >>>= 1) {
    const half = size >>> 1;
    if (passes(low + half)) continue;
    low += half + 1;
    size--;
  }
  return low;
}
