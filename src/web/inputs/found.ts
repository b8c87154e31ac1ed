// What each of some files was found to be, and the source that they make.

import { rowsByKey } from "../../core/keys";
import { NO_SOURCE, type Picked, type Source } from "./source";

export interface Found {
  /**
   * `unreadable` is what no option can mend. `other` is left for the reader, which skips it in a
   * folder and otherwise says what is wrong.
   */
  readonly kind: "curves" | "table" | "model" | "unreadable" | "other";
  /** Of a table that could be read: all its columns, and those that are not its id. */
  readonly columns?: readonly string[];
  readonly values?: readonly string[];
}

/**
 * Tables with the same columns are stacked. Where no file has curves, the largest is likely a long
 * table, which needs its time column named, and so is no table to join. Models are left out.
 */
export function sourceOf(files: readonly Picked[], found: readonly Found[]): Source {
  const tables = files.flatMap((picked, place) =>
    found[place].kind === "table" ? { picked, ...found[place] } : [],
  );
  const stacks = rowsByKey(
    tables.map(({ picked, columns }) => JSON.stringify(columns ?? picked.name)),
  ).map((places) => places.map((place) => tables[place].picked));
  const [largest] = tables.toSorted((a, b) => b.picked.file.size - a.picked.file.size);
  const hasCurves = found.some(({ kind }) => kind === "curves");
  const joined = stacks.filter((stack) => hasCurves || !stack.includes(largest.picked));
  const taken = new Set(joined.flat());
  return {
    ...NO_SOURCE,
    files: files.filter((picked, place) => !taken.has(picked) && found[place].kind !== "model"),
    joined: joined.map((stack) => ({ files: stack, typed: {} })),
  };
}
