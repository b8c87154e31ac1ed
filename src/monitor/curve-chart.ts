// Drift in the curves alone. A small shift hides in each row's T² and Q, but adds up over rows. So
// this follows two exponentially weighted means: of the scores, each over its spread, and of the
// residuals outside the components. Each is clipped first, so that one odd sample raises no alarm.

import type { Kernels } from "../../bindings/kernels";
import { type Matrix, rowOf, scaleColumns } from "../core/matrix";
import { fQuantile } from "../core/quantiles";
import { dot, range, rootMeanSquare } from "../core/statistics";
import { inverseSpreadsOf } from "../model/prepared";
import type { CurveLimits } from "../model/types";
import { residualsFrom } from "../pca/held-out-distances";
import type { PcaModel } from "../pca/pca-model";

export const SMOOTHING = 0.15;
/** Of the root mean square of a row's scores, and of its residuals, in their spreads. */
const LARGEST_SIZE = 1.75;
/** The chance that one ordinary row takes the scores' mean past its limit, were they normal. */
const FALSE_ALARM = 3e-5;
/** Residuals may all move as one, so theirs is the limit of χ² on one degree of freedom. */
const RESIDUAL_LIMIT = 15;

/** With fewer, the limit would lie beyond what clipped scores can reach. */
const LEAST_FREEDOM = 12;

export const CURVE_RULE = "the curves' moving mean is past its limit";

function moveTowards(moving: Float64Array, values: Float64Array): void {
  const step = SMOOTHING * Math.min(1, LARGEST_SIZE / rootMeanSquare(values));
  for (let k = 0; k < moving.length; k++) moving[k] += step * values[k] - SMOOTHING * moving[k];
}

/** The scores and the residuals, each over its spread in training. */
export function standardized(
  kernels: Kernels,
  shape: PcaModel,
  limits: CurveLimits,
  curves: Matrix,
): [Matrix, Matrix] {
  const scores = kernels.project(curves, shape.components, shape.mean);
  const residuals = residualsFrom(kernels, shape, curves, scores);
  const ofScores = shape.variances.map((variance) => variance ** -0.5);
  return [scaleColumns(scores, ofScores), scaleColumns(residuals, inverseSpreadsOf(limits))];
}

/**
 * For each curve in turn, the larger of the two means' squared sizes, over its limit. The model's
 * own mean is from `samples` samples, and so is not exact.
 */
export function driftOf(scores: Matrix, residuals: Matrix, samples: number): number[] {
  const count = scores.columns;
  const scoreLimit =
    count * fQuantile(1 - FALSE_ALARM, count, Math.max(samples - count, LEAST_FREEDOM));
  const [ofScores, ofResiduals] = [new Float64Array(count), new Float64Array(residuals.columns)];
  let weight = 0;
  return range(scores.rows).map((row) => {
    moveTowards(ofScores, rowOf(scores, row));
    moveTowards(ofResiduals, rowOf(residuals, row));
    weight = (1 - SMOOTHING) * weight + SMOOTHING;
    // The limits are those of a long run from the start, or the first row alone could pass them.
    const usual = SMOOTHING / (2 - SMOOTHING) + weight ** 2 / samples;
    return (
      Math.max(
        dot(ofScores, ofScores) / scoreLimit,
        rootMeanSquare(ofResiduals) ** 2 / RESIDUAL_LIMIT,
      ) / usual
    );
  });
}
