// What intervals and flags need, from held-out values alone.

import { dot } from "../base/statistics";
import type { HeldOutShape } from "../curves/held-out-shape";
import type { Training } from "../curves/whole-curve";
import type { Scalar } from "../data/scalars";
import { type Feature, findErrorScale, sortedSizes } from "./error-scale";
import { conformalRank } from "./intervals";
import type { Calibration, Predictor } from "./types";

const FLAG_LEVEL = 0.99;
/** The scalars that errors are tried against. */
const MOST_FEATURES = 10;

function limitOf(values: Float64Array, least: number): number {
  const rank = Math.min(conformalRank(FLAG_LEVEL, values.length), values.length);
  return Math.min(Math.max(values.toSorted()[rank - 1], least), Number.MAX_VALUE);
}

function valuesOf({ columns: [{ centre, values }] }: Scalar): Float64Array {
  return values.map((value) => value + centre);
}

/** `errors` are the honest ones, in the order of the training rows. */
export function calibrate(
  training: Training,
  predictor: Predictor,
  shapes: readonly HeldOutShape[],
  errors: Float64Array,
): Calibration {
  const used = new Set(predictor.scalars.map(({ name }) => name));
  const numeric = training.scalars.filter(({ name, levels }) => used.has(name) && !levels);
  const { centre, values: measured } = training.response;
  const features: Feature[] = [
    { scalar: null, values: measured.map((value, row) => centre + value - errors[row]) },
    ...numeric
      .slice(0, MOST_FEATURES)
      .map((scalar) => ({ scalar: scalar.name, values: valuesOf(scalar) })),
  ];
  const sizes = errors.map(Math.abs);
  const scale = findErrorScale(features, sizes);
  return {
    rows: training.rows,
    errors: sortedSizes(sizes),
    ...(scale && { scale }),
    scalars: numeric.map((scalar) => {
      const sorted = valuesOf(scalar).sort();
      return { name: scalar.name, low: sorted[0], high: sorted[sorted.length - 1] };
    }),
    // Curves of exactly low rank have no residuals, and rounding must not flag them.
    curves: shapes.map(({ spreads, distances: { t2, q, spike } }) => ({
      spreads: Array.from(spreads),
      limits: {
        t2: limitOf(t2, 0),
        q: limitOf(q, dot(spreads, spreads)),
        spike: limitOf(spike, 1),
      },
    })),
  };
}
