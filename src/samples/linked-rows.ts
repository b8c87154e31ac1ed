import { rowsByKey } from "../core/keys";
import { range } from "../core/statistics";

/** Rows that are linked in pairs, and so fall into groups. */
export class LinkedRows {
  private readonly parents: Int32Array;

  constructor(rows: number, from?: LinkedRows) {
    this.parents = from ? from.parents.slice() : Int32Array.from(range(rows));
  }

  /** A group's root is its first row. */
  private rootOf(row: number): number {
    const { parents } = this;
    let root = row;
    while (parents[root] !== root) {
      parents[root] = parents[parents[root]];
      root = parents[root];
    }
    return root;
  }

  link(a: number, b: number): void {
    const [ofA, ofB] = [this.rootOf(a), this.rootOf(b)];
    this.parents[Math.max(ofA, ofB)] = Math.min(ofA, ofB);
  }

  linkAll(sets: readonly (readonly number[])[]): this {
    for (const set of sets) for (const row of set) this.link(set[0], row);
    return this;
  }

  /** The rows of each group, as the groups first appear. */
  groups(): number[][] {
    return rowsByKey(range(this.parents.length).map((row) => this.rootOf(row)));
  }
}

/** The samples among so many rows, if the rows of each set are of one. */
export function joinedSets(rows: number, sets: readonly (readonly number[])[]): number[][] {
  return new LinkedRows(rows).linkAll(sets).groups();
}
