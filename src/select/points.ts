// Samples as points, between which distance is Euclidean.

import type { Kernels } from "../../bindings/kernels";
import { besides, type Matrix } from "../core/matrix";
import { sum } from "../core/statistics";
import { meanCurves } from "../samples/samples";
import { pointVariances } from "../samples/spread";

/** Several curves have units of their own, so each is brought to the same total variance. */
export function curveScales(kernels: Kernels, curves: readonly Matrix[]): number[] {
  if (curves.length === 1) return [1];
  return curves.map((curve) => 1 / Math.sqrt(sum(pointVariances(kernels, curve))));
}

/** A row for each sample: its mean curves, end to end. */
export function pointsOf(
  curves: readonly Matrix[],
  scales: readonly number[],
  samples: readonly (readonly number[])[],
): Matrix {
  const parts = curves.map((curve, index) => {
    const means = meanCurves(curve, samples);
    for (let at = 0; at < means.values.length; at++) means.values[at] *= scales[index];
    return means;
  });
  return parts.reduce((left, right) => besides(left, right));
}
