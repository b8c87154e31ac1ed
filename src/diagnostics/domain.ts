// How far the training data support a new row, from held-out values alone.

import type { Rows } from "../dataset/rows";
import { numbersOf, type Scalar } from "../dataset/scalars";
import { conformalRank } from "../model/intervals";
import type { ApplicabilityDomain, CurveLimits, Span } from "../model/types";
import { farness, type HeldOutPca, leastQ, OUTLYING } from "../pca/held-out-distances";
import { sampleCount } from "../samples/in-groups";

const FLAG_LEVEL = 0.99;

/** A training row that is itself an outlier would raise the limit until nothing passed it. */
export function limitOf(values: Float64Array, farness: Float64Array, least: number): number {
  const usual = values.filter((_, row) => farness[row] <= OUTLYING).sort();
  const rank = Math.min(conformalRank(FLAG_LEVEL, values.length), usual.length);
  return Math.min(Math.max(usual[rank - 1], least), Number.MAX_VALUE);
}

export function spanOf(values: Float64Array): Span {
  const sorted = values.toSorted();
  return { low: sorted[0], high: sorted[sorted.length - 1] };
}

function limitsOf(shape: HeldOutPca): CurveLimits {
  const { spreads, distances } = shape;
  const far = farness(shape);
  // Curves of exactly low rank have no residuals, and rounding must not flag them.
  const limits = {
    t2: limitOf(distances.t2, far.t2, 0),
    q: limitOf(distances.q, far.q, leastQ(shape)),
    spike: limitOf(distances.spike, far.spike, 1),
  };
  return { spreads, limits };
}

/** `scalars` are the numeric ones that have weight. */
export function findDomain(
  rows: Rows,
  scalars: readonly Scalar[],
  pcaModels: readonly HeldOutPca[],
): ApplicabilityDomain {
  return {
    samples: sampleCount(rows),
    scalars: scalars.map((scalar) => ({ name: scalar.name, ...spanOf(numbersOf(scalar)) })),
    curves: pcaModels.map(limitsOf),
  };
}
