// Labels, probabilities, and the sets of classes that cannot be ruled out.

import type { Warning } from "../core/errors";
import { columnOf, type Matrix, rowOf } from "../core/matrix";
import { range } from "../core/statistics";
import { conformalRank, sizeAtLevel } from "../model/intervals";
import type { ErrorSizes, Uncertainty } from "../model/types";
import type { FurtherColumns } from "./average";

export interface ClassPredictions extends FurtherColumns {
  /** The likeliest class, or `null` for a row that cannot be predicted. Its flag says why. */
  prediction: (string | null)[];
  /** For each class, each row's probability of it. */
  probability: Record<string, Float64Array>;
  /** With an interval: the classes that cannot be ruled out, the likeliest first. */
  set?: string[][];
  /** Why the training data do not support a row, or `""` if they do. */
  flag?: string[];
  warnings: Warning[];
}

/** A class at least this share as probable as the likeliest is never ruled out. */
export const RIVAL = 0.5;

/**
 * A class is in a row's set if it is as probable as the own class was for `level` of the held-out
 * rows: of all of them, or of its own, so that a rare class is covered too.
 */
export function leastProbabilities(
  { errors, rows, byClass = [] }: ErrorSizes,
  classes: number,
  level: number,
): number[] {
  const ofAll = sizeAtLevel(errors, rows, level);
  return range(classes).map((c) => {
    const own = byClass[c] ?? [];
    // A class of one row was never in its fold's fit, and would be in every set.
    const ofOwn =
      own.length > 2 ? own[Math.min(conformalRank(level, own.length), own.length) - 1] : 0;
    return 1 - Math.max(ofAll, ofOwn) - 1e-12;
  });
}

export function classSets(sizes: ErrorSizes, probabilities: Matrix, level: number): number[][] {
  const least = leastProbabilities(sizes, probabilities.columns, level);
  return range(probabilities.rows).map((row) => {
    const ofRow = rowOf(probabilities, row);
    const ranked = range(ofRow.length).sort((a, b) => ofRow[b] - ofRow[a]);
    return ranked.filter((c) => ofRow[c] >= Math.min(least[c], RIVAL * ofRow[ranked[0]]));
  });
}

export function classColumns(
  uncertainty: Uncertainty,
  classes: readonly string[],
  likeliest: Float64Array,
  probabilities: Matrix,
  level?: number,
  batchOf?: Int32Array,
): Omit<ClassPredictions, "warnings"> {
  const [ofNew, ofKnown] = [uncertainty, batchOf && uncertainty.within].map((sizes) =>
    sizes && level !== undefined ? classSets(sizes, probabilities, level) : undefined,
  );
  const sets = ofNew?.map((set, row) =>
    ofKnown && batchOf?.[row] !== -1 ? set.slice(0, ofKnown[row].length) : set,
  );
  return {
    prediction: Array.from(likeliest, (c) => classes[c] ?? null),
    probability: Object.fromEntries(classes.map((name, c) => [name, columnOf(probabilities, c)])),
    ...(sets && { set: sets.map((set) => set.map((c) => classes[c])) }),
  };
}
