import { addAll, emptySet, type BitSet } from '../support/bit-set.js';
import { SequenceTable } from '../support/sequence-table.js';

/** Keeps each distinct set once, so that a set is an integer and a union is a look-up. */
export class SetPool {
  /** By id. */
  readonly sets: BitSet[] = [];
  private readonly table = new SequenceTable();
  private readonly unions: Map<number, number>[] = [];
  private readonly scratch: BitSet;

  /** The empty set gets the id 0. */
  constructor(size: number) {
    this.scratch = emptySet(size);
    this.intern(this.scratch);
  }

  intern(set: BitSet): number {
    const id = this.table.intern(set);
    if (id === this.sets.length) {
      this.sets.push(this.table.get(id));
      this.unions.push(new Map());
    }
    return id;
  }

  union(a: number, b: number): number {
    if (a === 0 || a === b) return b;
    let id = this.unions[a].get(b);
    if (id === undefined) {
      this.scratch.set(this.sets[a]);
      addAll(this.scratch, this.sets[b]);
      this.unions[a].set(b, (id = this.intern(this.scratch)));
    }
    return id;
  }
}
