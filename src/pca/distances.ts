// Three ways in which a curve can be unlike a PCA model.

import { constant } from "../../bindings/layouts";
import { predictionKernels } from "../../bindings/prediction-kernels";
import type { Matrix } from "../core/matrix";
import type { PcaModel } from "./pca-model";

export const DISTANCES = ["t2", "q", "spike"] as const;

/**
 * `t2` is Hotelling's T² within the components, `q` the sum of squares outside them, and `spike`
 * the largest residual over its grid point's spread.
 */
export type Distances<T = Float64Array> = Record<(typeof DISTANCES)[number], T>;

export function hotelling(
  { rows, columns, values }: Matrix,
  variances: Float64Array,
): Float64Array {
  const t2 = new Float64Array(rows);
  for (let row = 0; row < rows; row++) {
    for (let k = 0; k < columns; k++) t2[row] += values[row * columns + k] ** 2 / variances[k];
  }
  return t2;
}

export function distancesFrom(
  shape: PcaModel,
  inverseSpreads: Float64Array,
  curves: Matrix,
): Distances {
  const { scores, squares, peaks } = predictionKernels().residuals(
    curves,
    constant(shape.components),
    shape.mean,
    inverseSpreads,
  );
  return { t2: hotelling(scores, shape.variances), q: squares, spike: peaks };
}
