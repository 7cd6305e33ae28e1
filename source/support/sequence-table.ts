/** Numbers distinct sequences of integers from 0, in order of arrival, without making strings. */
export class SequenceTable {
  size = 0;
  private values = new Int32Array(256);
  /** Sequence `id` lies between `starts[id]` and `starts[id + 1]`. */
  private readonly starts = [0];
  /** Open addressing. A slot holds an id plus one, and at least half are always free. */
  private slots = new Int32Array(64);

  /** The id of the first `length` values, which is new if it equals the former `size`. */
  intern(sequence: Int32Array, length = sequence.length): number {
    const mask = this.slots.length - 1;
    let slot = hash(sequence, 0, length) & mask;
    for (; this.slots[slot] !== 0; slot = (slot + 1) & mask) {
      if (this.matches(this.slots[slot] - 1, sequence, length)) return this.slots[slot] - 1;
    }
    this.append(sequence, length);
    this.slots[slot] = ++this.size;
    if (this.size * 2 > this.slots.length) this.rehash();
    return this.size - 1;
  }

  get(id: number): Int32Array {
    return this.values.subarray(this.starts[id], this.starts[id + 1]);
  }

  private matches(id: number, sequence: Int32Array, length: number): boolean {
    const start = this.starts[id];
    if (this.starts[id + 1] - start !== length) return false;
    for (let at = 0; at < length; at++) if (this.values[start + at] !== sequence[at]) return false;
    return true;
  }

  private append(sequence: Int32Array, length: number): void {
    const start = this.starts[this.size];
    if (start + length > this.values.length) {
      const larger = new Int32Array(2 * (start + length));
      larger.set(this.values);
      this.values = larger;
    }
    for (let at = 0; at < length; at++) this.values[start + at] = sequence[at];
    this.starts.push(start + length);
  }

  private rehash(): void {
    this.slots = new Int32Array(this.slots.length * 4);
    const mask = this.slots.length - 1;
    for (let id = 0; id < this.size; id++) {
      let slot = hash(this.values, this.starts[id], this.starts[id + 1]) & mask;
      while (this.slots[slot] !== 0) slot = (slot + 1) & mask;
      this.slots[slot] = id + 1;
    }
  }
}

function hash(values: Int32Array, start: number, end: number): number {
  let mixed = end - start;
  for (let at = start; at < end; at++) {
    mixed = Math.imul(mixed ^ values[at], 0x9e3779b1);
    mixed ^= mixed >>> 15;
  }
  return mixed;
}
