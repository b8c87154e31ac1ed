// How the size of an error grows with the prediction, and with the candidates' disagreement.

import { dot, mean, median, standardDeviation } from "../../core/statistics";
import { minus } from "../../core/vector";
import { spanOf } from "../../diagnostics/domain";
import { lawFeatures } from "../../model/intervals";
import type { PowerLaw } from "../../model/types";

/** Normal priors on the two powers, which decide where samples are few. */
const [PRIOR_POWERS, PRIOR_SPREAD] = [[0, 0.7], 0.3];
const SWEEPS = 40;

/** On the link's scale, for each training row. */
export interface HeldOutRows {
  readonly truth: Float64Array;
  readonly predictions: Float64Array;
  readonly disagreement: Float64Array;
  readonly sizes: Float64Array;
}

/** Maximizes the Laplace likelihood of the sizes, a power at a time. Scans of a sample count as one of `samples`. */
export function fitPowerLaw(
  { truth, predictions, disagreement, sizes }: HeldOutRows,
  samples: number,
): Omit<PowerLaw, "errors"> {
  const units = {
    least: spanOf(truth).low,
    spread: standardDeviation(truth),
    usual: median(disagreement),
  };
  const features = lawFeatures(units, predictions, disagreement).map((x) => minus(x, mean(x)));
  const precision = sizes.length / samples / PRIOR_SPREAD ** 2;
  const powers = [0, 0];
  for (let sweep = 0; sweep < SWEEPS && mean(sizes) > 0; sweep++) {
    features.forEach((x, k) => {
      const relative = sizes.map(
        (size, row) =>
          size * Math.exp(-powers[0] * features[0][row] - powers[1] * features[1][row]),
      );
      const rise = dot(relative, x) / mean(relative) - precision * (powers[k] - PRIOR_POWERS[k]);
      const step = rise / (dot(x, x) + precision) / 2;
      powers[k] += Math.max(-0.25, Math.min(step, 0.25));
    });
  }
  // Disagreement never makes a row surer, nor its error grow faster than itself.
  return {
    ...units,
    levelPower: powers[0],
    disagreementPower: Math.max(0, Math.min(powers[1], 1)),
  };
}
