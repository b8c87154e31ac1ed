// What the exact and the local learner share.

import type { CovarianceFunction } from "../../../bindings/covariances";
import type { Kernels } from "../../../bindings/kernels";
import type { Description, FittedTerm } from "../../averaging/learner";
import type { Target } from "../../averaging/target";
import type { Matrix } from "../../core/matrix";
import { quantized } from "../../core/quantization";
import type { Scalar } from "../../dataset/scalars";
import type { GpSettings } from "../../model/summary";
import type { Tau } from "../../options/fit-options";
import type { Preprocessing } from "../../pca/scores";
import type { Training } from "../../pca/training";
import { componentScore, describeComponents } from "../components";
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

interface ProcessFit {
  readonly edf: number;
  readonly regions?: number;
  readonly trend?: boolean;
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
  /** Its saved term, but for the landmarks and their coefficients. */
  readonly term: Pick<
    Extract<FittedTerm, { kind: "surface" }>,
    "kind" | "view" | "scores" | "factors" | "decay"
  >;
  /** Of its candidates on so many rows. */
  described(landmarks: number, tau: number, fits: readonly ProcessFit[]): Description;
}

export function inputsOf(kernels: Kernels, training: Training, process: Process): ProcessInputs {
  const { gp, tau } = process;
  const preprocessing = training.preprocessings[process.preprocessing];
  const scalars = process.scalars.map((scalar) => training.scalars[scalar]);
  const factors = gpFactors(preprocessing, gp);
  const decay = covarianceFunctionOf(gp);
  const scores = factors.map((_, k) => componentScore(preprocessing, k));
  return {
    preprocessing,
    scalars,
    factors,
    decay,
    points: quantized(gpPoints(preprocessing, factors), "columns"),
    givenNoise: typeof tau === "number" ? Math.max(tau, LEAST_NOISE) : undefined,
    noiseNearby: (rows, target) =>
      localNoise(kernels, { preprocessing, gp, rows: trialRows(training)(rows) }, scalars, target),
    term: { kind: "surface", view: process.preprocessing, scores, factors, decay },
    described: (landmarks, noise, fits) => ({
      bases: [describeComponents(training, preprocessing)],
      candidates: fits.map(({ edf, ...local }) => ({
        basis: 0,
        form: "joint",
        scalars: scalars.map(({ name }) => name),
        components: [],
        knots: 0,
        surface: { ...gp, scores: factors.length, landmarks, ...local },
        tau: noise,
        edf,
      })),
    }),
  };
}
