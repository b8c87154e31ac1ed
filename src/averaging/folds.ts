import { CvmaError } from "../input/errors";
import type { Settings } from "../input/options";
import { permutation, randomStream } from "./random";

const USUAL_FOLDS = 10;

/** One partition of the rows. Held-out errors are kept in this order. */
export interface Folds {
  /** The rows, fold after fold. */
  readonly order: Int32Array;
  /** Where each fold ends in `order`. */
  readonly ends: Int32Array;
}

export type FoldSettings = Pick<Settings, "folds" | "split" | "seed">;

function foldOfEachRow(rows: number, count: number, { split, seed }: FoldSettings): Int32Array {
  if (split === "random") return permutation(rows, randomStream(seed)).map((rank) => rank % count);
  const isInterleaved = split === "interleaved";
  return new Int32Array(rows).map((_, row) =>
    isInterleaved ? row % count : Math.floor((row * count) / rows),
  );
}

export function cutFolds(rows: number, settings: FoldSettings): Folds {
  const count = settings.folds ?? Math.min(USUAL_FOLDS, rows);
  if (count > rows) {
    throw new CvmaError(
      "too-few-rows",
      `${count} folds need at least ${count} rows, and the data has ${rows}. ` +
        `Use at most ${rows} folds.`,
    );
  }
  const foldOf = foldOfEachRow(rows, count, settings);
  const ends = new Int32Array(count);
  for (const fold of foldOf) ends[fold]++;
  for (let fold = 1; fold < count; fold++) ends[fold] += ends[fold - 1];

  const order = new Int32Array(rows);
  const next = ends.slice();
  for (let row = rows - 1; row >= 0; row--) order[--next[foldOf[row]]] = row;
  return { order, ends };
}

export function foldStart({ ends }: Folds, fold: number): number {
  return fold === 0 ? 0 : ends[fold - 1];
}

export function rowsOfFold(folds: Folds, fold: number): Int32Array {
  return folds.order.subarray(foldStart(folds, fold), folds.ends[fold]);
}
