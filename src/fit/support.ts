// How far the training data support a new row, from held-out values alone.

import { dot } from "../base/statistics";
import type { HeldOutShape } from "../curves/held-out-shape";
import type { Scalar } from "../data/scalars";
import { numbersOf } from "../data/scalars";
import { conformalRank } from "../predictor/intervals";
import type { Support } from "../predictor/types";

const FLAG_LEVEL = 0.99;

function limitOf(values: Float64Array, least: number): number {
  const rank = Math.min(conformalRank(FLAG_LEVEL, values.length), values.length);
  return Math.min(Math.max(values.toSorted()[rank - 1], least), Number.MAX_VALUE);
}

/** `scalars` are the numeric ones that have weight. */
export function findSupport(scalars: readonly Scalar[], shapes: readonly HeldOutShape[]): Support {
  return {
    scalars: scalars.map((scalar) => {
      const sorted = numbersOf(scalar).sort();
      return { name: scalar.name, low: sorted[0], high: sorted[sorted.length - 1] };
    }),
    // Curves of exactly low rank have no residuals, and rounding must not flag them.
    curves: shapes.map(({ spreads, distances: { t2, q, spike } }) => ({
      spreads,
      limits: {
        t2: limitOf(t2, 0),
        q: limitOf(q, dot(spreads, spreads)),
        spike: limitOf(spike, 1),
      },
    })),
  };
}
