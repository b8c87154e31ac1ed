// Another instrument's curves, as the model's own instrument would have measured them.

import { constant } from "../../bindings/layouts";
import { predictionKernels } from "../../bindings/prediction-kernels";
import { createMatrix, type Matrix, rowOf } from "../core/matrix";
import { addScaled } from "../core/statistics";
import type { CurveMap } from "./types";

export function mapCurves(
  { offset, centre, bands, left, right }: CurveMap,
  curves: Matrix,
): Matrix {
  const { rows, columns: points } = curves;
  const reach = (bands.columns - 1) / 2;
  const mapped = createMatrix(rows, points);
  const scores =
    left.rows > 0 ? predictionKernels().project(curves, constant(right), centre) : undefined;
  for (let row = 0; row < rows; row++) {
    const centred = rowOf(curves, row).map((value, t) => value - centre[t]);
    const result = rowOf(mapped, row);
    for (let t = 0; t < points; t++) {
      let value = curves.values[row * points + t] + offset[t];
      for (let k = Math.max(0, reach - t); k < Math.min(bands.columns, points + reach - t); k++)
        value += bands.values[t * bands.columns + k] * centred[t + k - reach];
      result[t] = value;
    }
    for (let k = 0; scores && k < left.rows; k++)
      addScaled(result, scores.values[row * left.rows + k], rowOf(left, k));
  }
  return mapped;
}
