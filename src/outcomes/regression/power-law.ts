// How the size of an error grows with the prediction, and with the candidates' disagreement.

import { unitsOf } from "../../averaging/folds";
import { dot, mean, median, range, standardDeviation, sum } from "../../core/statistics";
import { minus, valuesAt } from "../../core/vector";
import { spanOf } from "../../diagnostics/domain";
import { lawFeatures } from "../../model/intervals";
import type { PowerLaw } from "../../model/types";

/** Normal priors on the two powers, which decide where samples are few. */
const [PRIOR_POWERS, PRIOR_SPREAD] = [[0, 0.7], 0.3];
const MOST_SWEEPS = 50;
const FOLDS = 5;

/** On the link's scale, for each training row. */
export interface HeldOutRows {
  readonly truth: Float64Array;
  readonly predictions: Float64Array;
  readonly disagreement: Float64Array;
  readonly sizes: Float64Array;
}

/** Maximizes the Laplace likelihood of the sizes, a power at a time. Each row counts as `share` of a sample. */
function fitPowers(
  features: readonly Float64Array[],
  sizes: Float64Array,
  share: number,
): number[] {
  const centred = features.map((x) => minus(x, mean(x)));
  const precision = 1 / share / PRIOR_SPREAD ** 2;
  const powers = [0, 0];
  for (let sweep = 0, moved = Infinity; sweep < MOST_SWEEPS && moved > 1e-6; sweep++) {
    moved = 0;
    for (const [k, x] of centred.entries()) {
      const relative = sizes.map(
        (size, row) => size * Math.exp(-powers[0] * centred[0][row] - powers[1] * centred[1][row]),
      );
      const level = mean(relative) || 1;
      const rise = dot(relative, x) / level - precision * (powers[k] - PRIOR_POWERS[k]);
      const curvature = sum(relative.map((value, row) => value * x[row] ** 2)) / level + precision;
      const step = Math.max(-0.5, Math.min(rise / curvature, 0.5));
      powers[k] += step;
      moved += Math.abs(step);
    }
  }
  // Disagreement never makes a row surer, nor its error grow faster than itself.
  return [powers[0], Math.max(0, Math.min(powers[1], 1))];
}

/** With each row's size over that of a law that did not see its sample, so that a rank among those is fair. */
export function fitPowerLaw(
  { truth, predictions, disagreement, sizes }: HeldOutRows,
  groups?: Int32Array,
): { law: Omit<PowerLaw, "errors">; relative: Float64Array } {
  const rows = sizes.length;
  const units = {
    least: spanOf(truth).low,
    spread: standardDeviation(truth),
    usual: median(disagreement),
  };
  const features = lawFeatures(units, predictions, disagreement);
  const share = unitsOf({ rows, groups }) / rows;
  const powers = fitPowers(features, sizes, share);
  const foldOf = (row: number): number => (groups?.[row] ?? row) % FOLDS;
  const without = range(FOLDS).map((fold) => {
    const others = range(rows).filter((row) => foldOf(row) !== fold);
    const own = features.map((x) => valuesAt(x, others));
    return fitPowers(own, valuesAt(sizes, others), share);
  });
  const centres = features.map((x) => mean(x));
  const relative = sizes.map((size, row) => {
    const about = features.map((x, k) => x[row] - centres[k]);
    return size * Math.exp(-dot(without[foldOf(row)], about) - dot(powers, centres));
  });
  return { law: { ...units, levelPower: powers[0], disagreementPower: powers[1] }, relative };
}
