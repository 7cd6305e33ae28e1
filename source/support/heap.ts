/** A priority queue: a binary heap that gives up the value with the least key first. */
export class Heap<Value> {
  private readonly keys: number[] = [];
  private readonly values: Value[] = [];

  push(key: number, value: Value): void {
    const { keys, values } = this;
    let at = keys.length;
    for (let up = (at - 1) >> 1; at > 0 && keys[up] > key; at = up, up = (at - 1) >> 1) {
      keys[at] = keys[up];
      values[at] = values[up];
    }
    keys[at] = key;
    values[at] = value;
  }

  pop(): Value | undefined {
    const { keys, values } = this;
    const least = values.at(0);
    const last = keys.length - 1;
    if (last < 0) return undefined;
    let at = 0;
    for (let down = 1; down < last; at = down, down = 2 * at + 1) {
      if (down + 1 < last && keys[down + 1] < keys[down]) down++;
      if (keys[down] >= keys[last]) break;
      keys[at] = keys[down];
      values[at] = values[down];
    }
    keys[at] = keys[last];
    values[at] = values[last];
    keys.pop();
    values.pop();
    return least;
  }
}
