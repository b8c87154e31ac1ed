// A merged range stores its value in its first cell alone. It holds for every row of the range, but
// is not spread sideways: a title would look like a header, and a header would have a name twice.

import { addressOf } from "./addresses";
import type { Value } from "./values";

/** The first column of a range of several rows. */
export interface Merge {
  readonly place: number;
  readonly from: number;
  readonly to: number;
}

/** From a range such as B2:B4. Nothing, if it has one row. */
export function mergeOf(range: string): Merge | undefined {
  const [first, last = first] = range.split(":", 2).map(addressOf);
  if (last.line <= first.line) return undefined;
  return { place: first.place, from: first.line, to: last.line };
}

/** Takes rows in order, and fills their empty cells from the merges that they lie in. */
export class MergeFiller {
  /** The next to start is last. */
  private readonly waiting: Merge[];
  private readonly open = new Map<number, { to: number; value: Value }>();

  constructor(merges: readonly Merge[]) {
    this.waiting = merges.toSorted((a, b) => b.from - a.from);
  }

  /** Returns the places that it filled. */
  fill(line: number, values: Value[]): number[] {
    const filled: number[] = [];
    for (const [place, { to, value }] of this.open) {
      if (to < line) this.open.delete(place);
      else if (values[place] === undefined) {
        values[place] = value;
        filled.push(place);
      }
    }
    for (let next = this.waiting.at(-1); next && next.from <= line; next = this.waiting.at(-1)) {
      this.waiting.pop();
      const value: Value | undefined = values[next.place];
      if (next.from === line && value !== undefined)
        this.open.set(next.place, { to: next.to, value });
    }
    return filled;
  }
}
