// Labels, probabilities, and the sets of classes that cannot be ruled out.

import type { Matrix } from "../../bindings/matrix";
import { columnOf, rowOf } from "../../bindings/matrix";
import type { Warning } from "../base/errors";
import { range } from "../base/statistics";
import { sizeAtLevel } from "../predictor/intervals";
import type { Uncertainty } from "../predictor/types";

export interface ClassPredictions {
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

/**
 * A row's set has each class that is as probable as `level` of the held-out rows' own classes were
 * at the least. It always has the likeliest.
 */
export function classSets(
  { errors, rows }: Uncertainty,
  probabilities: Matrix,
  level: number,
): number[][] {
  const least = 1 - sizeAtLevel(errors, rows, level) - 1e-12;
  return range(probabilities.rows).map((row) => {
    const ofRow = rowOf(probabilities, row);
    return range(ofRow.length)
      .sort((a, b) => ofRow[b] - ofRow[a])
      .filter((c, rank) => ofRow[c] >= (rank === 0 ? 0 : least));
  });
}

export function classColumns(
  uncertainty: Uncertainty,
  classes: readonly string[],
  likeliest: Float64Array,
  probabilities: Matrix,
  level?: number,
): Omit<ClassPredictions, "warnings"> {
  const sets = level === undefined ? undefined : classSets(uncertainty, probabilities, level);
  return {
    prediction: Array.from(likeliest, (c) => classes[c] ?? null),
    probability: Object.fromEntries(classes.map((name, c) => [name, columnOf(probabilities, c)])),
    ...(sets && { set: sets.map((set) => set.map((c) => classes[c])) }),
  };
}
