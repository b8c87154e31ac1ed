// A surface's points: a view's leading scores, scaled so that its covariance needs no width.

import type { Decay } from "../../../bindings/surface";
import type { Matrix } from "../../core/matrix";
import { scaleColumns, selectColumns } from "../../core/matrix";
import { range, sum } from "../../core/statistics";
import type { Surface } from "../../model/summary";
import type { View } from "../../pca/scores";

/** With these, a width of h gives exp(−d²/2h²), or Matérn's with the length scale h. */
const UNITS: Record<Decay, number> = { gaussian: Math.SQRT1_2, matern: Math.sqrt(3) };

export function decayOf({ decay = "gaussian" }: Surface): Decay {
  return decay;
}

/** A factor for each score. Before the width, the points' mean squared norm is 1. */
export function surfaceFactors({ explained }: View, surface: Surface): number[] {
  const weights = Array.from(
    explained.subarray(0, surface.scores),
    (share) => share ** surface.power,
  );
  const total = sum(weights);
  return weights.map(
    (weight) => (UNITS[decayOf(surface)] * Math.sqrt(weight / total)) / surface.width,
  );
}

export function surfacePoints({ scores }: View, factors: readonly number[]): Matrix {
  return scaleColumns(selectColumns(scores, range(factors.length)), factors);
}
