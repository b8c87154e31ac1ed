// Prediction intervals, from the sizes of the nested cross-validation errors.

import { CvmaError } from "../core/errors";
import { option, say } from "../core/remedies";
import { counted } from "../core/wording";
import { interpolate } from "../pca/completion";
import type { ErrorScale, Uncertainty } from "./types";

/** The rank among `rows` values that a further one stays within, with probability `level`. */
export function conformalRank(level: number, rows: number): number {
  return Math.max(1, Math.ceil(level * (rows + 1) - 1e-9));
}

/** `sizes` ascend. Of many rows they are every few, each the largest of those that it stands for. */
export function sizeAtLevel(sizes: readonly number[], rows: number, level: number): number {
  const rank = conformalRank(level, rows);
  if (rank > rows) {
    const needed = Math.ceil(level / (1 - level) - 1e-9);
    throw new CvmaError(
      "too-few-rows",
      say`A ${Number((100 * level).toPrecision(10))}% interval needs at least ${counted(needed, "training row")} of different samples, and the model had ${rows}. Use at most ${option("interval", Math.floor((100 * rows) / (rows + 1)) / 100)}, or fit on more samples.`,
    );
  }
  return sizes[Math.ceil((rank * sizes.length) / rows) - 1];
}

/** The typical size of an error at each value. A missing value gets the middle one. */
export function scalesAt(
  { knots, scales }: Pick<ErrorScale, "knots" | "scales">,
  values: Float64Array,
): Float64Array {
  const [grid, heights] = [Float64Array.from(knots), Float64Array.from(scales)];
  const average = scales.reduce((a, b) => a + b) / scales.length;
  return values.map((value) => (Number.isNaN(value) ? average : interpolate(grid, heights, value)));
}

/** `valuesOf` gives a scalar's values, or the predictions for `null`. */
export function halfWidths(
  { rows, errors, scale }: Uncertainty,
  level: number,
  isVarying: boolean,
  valuesOf: (scalar: string | null) => Float64Array,
): Float64Array {
  if (!isVarying || !scale)
    return new Float64Array(valuesOf(null).length).fill(sizeAtLevel(errors, rows, level));
  const factor = sizeAtLevel(scale.errors, rows, level);
  return scalesAt(scale, valuesOf(scale.scalar)).map((typical) => factor * typical);
}
