// Drift in the curves alone. A small shift hides in each row's T² and Q, but adds up over rows. So
// this follows two exponentially weighted means: of the scores, each over its spread, and of the
// residuals outside the components. Each is clipped first, so that one odd sample raises no alarm.

import type { Kernels } from "../../../bindings/kernels";
import type { Matrix } from "../../../bindings/matrix";
import { asRow, rowOf, scaleColumns, scaleRows } from "../../../bindings/matrix";
import { fQuantile } from "../../base/quantiles";
import { addScaled, dot, range, rootMeanSquare } from "../../base/statistics";
import { residualsFrom } from "../../curves/held-out-shape";
import type { Shape } from "../../curves/shape";
import type { CurveLimits } from "../../predictor/types";

const SMOOTHING = 0.15;
const LARGEST_SCORE = 3;
/** Of the residuals' root mean square, in spreads. */
const LARGEST_RESIDUAL = Number(process.env.LR ?? 3);
/** The chance that one ordinary row takes the scores' mean past its limit, were they normal. */
const FALSE_ALARM = Number(process.env.FA ?? 1e-4);
/** Residuals may all move as one, so theirs is the limit of χ² on one degree of freedom. */
const RESIDUAL_LIMIT = Number(process.env.RL ?? 15);

export const CURVE_RULE = "the curves' moving mean is past its limit";

/**
 * For each curve in turn, the larger of the two means' squared sizes, over its limit. The model's
 * own mean is from `samples` samples, and so is not exact.
 */
export function driftOf(
  kernels: Kernels,
  shape: Shape,
  { spreads }: CurveLimits,
  curves: Matrix,
  samples: number,
): number[] {
  const count = shape.variances.length;
  const scores = kernels.project(curves, shape.components, shape.mean);
  const residuals = residualsFrom(kernels, shape, curves, scores);
  scaleColumns(
    scores,
    shape.variances.map((variance) => variance ** -0.5),
  );
  scaleColumns(
    residuals,
    spreads.map((spread) => 1 / spread),
  );
  const scoreLimit = count * fQuantile(1 - FALSE_ALARM, count, Math.max(samples, 20));
  const [ofScores, ofResiduals] = [new Float64Array(count), new Float64Array(curves.columns)];
  let weight = 0;
  return range(curves.rows).map((row) => {
    const clipped = rowOf(scores, row).map((score) =>
      Math.max(-LARGEST_SCORE, Math.min(score, LARGEST_SCORE)),
    );
    const residual = rowOf(residuals, row);
    for (const moving of [ofScores, ofResiduals]) scaleRows(asRow(moving), [1 - SMOOTHING]);
    addScaled(ofScores, SMOOTHING, clipped);
    addScaled(
      ofResiduals,
      SMOOTHING * Math.min(1, LARGEST_RESIDUAL / rootMeanSquare(residual)),
      residual,
    );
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
