// What the exact and the local learner share.

import type { CovarianceFunction } from "../../../bindings/covariances";
import type { Kernels } from "../../../bindings/kernels";
import type { Target } from "../../averaging/target";
import type { Matrix } from "../../core/matrix";
import { quantized } from "../../core/quantization";
import type { Scalar } from "../../dataset/scalars";
import type { GpSettings } from "../../model/summary";
import type { Tau } from "../../options/fit-options";
import type { Preprocessing } from "../../pca/scores";
import type { Training } from "../../pca/training";
import { localNoise, trialRows } from "./neighbourhoods";
import { LEAST_NOISE } from "./noise";
import { covarianceFunctionOf, gpFactors, gpPoints } from "./points";

/** A Gaussian process to fit, exactly or locally. */
export interface Process {
  readonly preprocessing: number;
  readonly gp: GpSettings;
  readonly scalars: readonly number[];
  /** A number is the noise over the signal. Otherwise REML chooses it. */
  readonly tau: Tau;
}

/** A process on one training set. */
interface ProcessInputs {
  readonly preprocessing: Preprocessing;
  readonly scalars: readonly Scalar[];
  readonly factors: number[];
  readonly decay: CovarianceFunction;
  /** Rounded before the fit, since its coefficients can be large enough to magnify any later change. */
  readonly points: Matrix;
  /** τ, if it was given. */
  readonly givenNoise?: number;
  /** τ, from a few neighbourhoods among these rows. */
  noiseNearby(rows: Int32Array, target: Target): number;
}

export function inputsOf(kernels: Kernels, training: Training, process: Process): ProcessInputs {
  const { gp, tau } = process;
  const preprocessing = training.preprocessings[process.preprocessing];
  const scalars = process.scalars.map((scalar) => training.scalars[scalar]);
  const factors = gpFactors(preprocessing, gp);
  return {
    preprocessing,
    scalars,
    factors,
    decay: covarianceFunctionOf(gp),
    points: quantized(gpPoints(preprocessing, factors), "columns"),
    givenNoise: typeof tau === "number" ? Math.max(tau, LEAST_NOISE) : undefined,
    noiseNearby: (rows, target) =>
      localNoise(kernels, { preprocessing, gp, rows: trialRows(training)(rows) }, scalars, target),
  };
}
