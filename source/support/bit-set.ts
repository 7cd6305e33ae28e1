/** A set of small integers, 32 to a word. Sets that meet in one operation have the same length. */
export type BitSet = Int32Array;

const wordsFor = (size: number): number => (size + 31) >>> 5;

export function emptySet(size: number): BitSet {
  return new Int32Array(wordsFor(size));
}

/** Many empty sets over one buffer, which is much cheaper than a buffer for each. */
export function emptySets(count: number, size: number): BitSet[] {
  const words = wordsFor(size);
  const buffer = new Int32Array(count * words);
  const sets: BitSet[] = [];
  for (let at = 0; at < count; at++) sets.push(buffer.subarray(at * words, (at + 1) * words));
  return sets;
}

export function setOf(size: number, values: Iterable<number>): BitSet {
  const set = emptySet(size);
  for (const value of values) add(set, value);
  return set;
}

export function has(set: BitSet, value: number): boolean {
  return (set[value >>> 5] & (1 << value)) !== 0;
}

export function add(set: BitSet, value: number): void {
  set[value >>> 5] |= 1 << value;
}

/** Adds all of `from` to `into`, and tells whether that changed it. */
export function addAll(into: BitSet, from: BitSet): boolean {
  let gained = 0;
  for (let word = 0; word < into.length; word++) {
    gained |= from[word] & ~into[word];
    into[word] |= from[word];
  }
  return gained !== 0;
}

export function isEmpty(set: BitSet): boolean {
  for (let word = 0; word < set.length; word++) if (set[word] !== 0) return false;
  return true;
}

/** In ascending order. */
export function members(set: BitSet): number[] {
  const values: number[] = [];
  for (let word = 0; word < set.length; word++) {
    for (let bits = set[word]; bits !== 0; bits &= bits - 1) {
      values.push(word * 32 + 31 - Math.clz32(bits & -bits));
    }
  }
  return values;
}
