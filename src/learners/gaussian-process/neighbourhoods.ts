// A few rows and their nearest neighbours, which show a process at the training set's own density.

import type { Kernels } from "../../../bindings/kernels";
import type { GpCovariance } from "../../../bindings/precision";
import type { Target } from "../../averaging/target";
import { rowsByKey } from "../../core/keys";
import { selectRows, transposed } from "../../core/matrix";
import { remembered } from "../../core/remembered";
import { median } from "../../core/statistics";
import type { Scalar } from "../../dataset/scalars";
import type { GpSettings } from "../../model/summary";
import { evenSample } from "../../pca/pca-model";
import type { Preprocessing } from "../../pca/scores";
import type { Training } from "../../pca/training";
import { neighboursOf } from "../../samples/fingerprints";
import { freeColumns } from "./free-columns";
import { sharedNoise, withoutCopies } from "./noise";
import { covarianceFunctionOf, gpFactors, gpPoints } from "./points";

/** The noise needs more rows at a time, and fewer times. */
const [NOISE_NEIGHBOURHOODS, NOISE_NEIGHBOURS] = [5, 100];
/** With fewer, groups are rather batches than the scans of one sample. */
const LEAST_SAMPLES = 200;

/** Scans of one sample share their error, which would pass for something to learn. */
function distinctRows(training: Training, rows: Int32Array): Int32Array {
  const { groups, preprocessings } = training;
  const samples = groups ? rowsByKey(rows.map((row) => groups[row])) : [];
  const firsts =
    samples.length >= LEAST_SAMPLES ? Int32Array.from(samples, ([k]) => rows[k]) : rows;
  return Int32Array.from(withoutCopies(preprocessings[0], firsts), (k) => firsts[k]);
}

/** The rows that neighbourhoods are drawn from, which all of a training set's processes share. */
export const trialRows = remembered((training: Training) =>
  remembered((rows: Int32Array) => distinctRows(training, rows)),
);

export interface Neighbourhood {
  readonly rows: Int32Array;
  readonly covariance: GpCovariance;
}

export interface Tried {
  readonly preprocessing: Preprocessing;
  readonly gp: GpSettings;
  readonly rows: Int32Array;
}

export function neighbourhoods(
  kernels: Kernels,
  { preprocessing, gp, rows }: Tried,
  count: number,
  size: number,
): Neighbourhood[] {
  const points = gpPoints(preprocessing, gpFactors(preprocessing, gp), rows);
  const seeds = evenSample(rows.length, count).map((at) => at + rows.length / count / 2);
  return neighboursOf(kernels, points, seeds, Math.min(size, rows.length - 1)).map((near) => {
    const own = selectRows(
      points,
      near.map(({ row }) => row),
    );
    return {
      rows: Int32Array.from(near, ({ row }) => rows[row]),
      covariance: { decay: covarianceFunctionOf(gp), points: own },
    };
  });
}

/** The ratio of noise to signal in a typical neighbourhood. */
export function localNoise(
  kernels: Kernels,
  tried: Tried,
  scalars: readonly Scalar[],
  target: Target,
): number {
  const noises = neighbourhoods(kernels, tried, NOISE_NEIGHBOURHOODS, NOISE_NEIGHBOURS).map(
    ({ rows, covariance }) =>
      sharedNoise(
        kernels,
        covariance,
        freeColumns(scalars, rows),
        transposed(selectRows(target, rows)),
      ),
  );
  return median(noises);
}
