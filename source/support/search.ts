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
