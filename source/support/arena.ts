const NOTHING = new Int32Array(0);

/** Hands out small arrays cut from big blocks, since a buffer for each is slow to make and free. */
export class Arena {
  private block = new Int32Array(256);
  private used = 0;

  /** `length` zeros. */
  take(length: number): Int32Array {
    if (length === 0) return NOTHING;
    if (this.used + length > this.block.length) {
      this.block = new Int32Array(Math.max(length, Math.min(this.block.length * 4, 1 << 20)));
      this.used = 0;
    }
    this.used += length;
    return this.block.subarray(this.used - length, this.used);
  }
}
