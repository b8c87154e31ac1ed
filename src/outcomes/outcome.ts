// All that differs between a response of numbers and one of classes.

import type { Kernels } from "../../bindings/kernels";
import type { Folds } from "../averaging/folds";
import type { FittedTerm, HeldOut } from "../averaging/learner";
import type { CrossValidated, Mixture, Objective } from "../averaging/objective";
import type { Warning } from "../core/errors";
import type { Matrix } from "../core/matrix";
import type { Limits } from "../dataset/censored";
import type { Data } from "../dataset/data";
import type { Rows } from "../dataset/rows";
import type { Scalar } from "../dataset/scalars";
import type { Miscoding } from "../diagnostics/mistakes/miscoded-values";
import type { Suspicion } from "../diagnostics/outliers";
import type { ClassScores } from "../metrics/classification";
import type { ClassMethodError, Losses, MethodError, Run } from "../metrics/method-errors";
import type { ErrorScores } from "../metrics/regression";
import type { Weighed } from "../model/describe";
import type { OpenModel, TrainingRecord } from "../model/format/model";
import type { AnySummary } from "../model/summary";
import type { ApplicabilityDomain, Member, Predictor, Uncertainty } from "../model/types";
import type { Curve } from "../pca/curve";
import type { HeldOutPca } from "../pca/held-out-distances";
import type { Preprocessing } from "../pca/scores";
import type { IntervalOptions } from "../predict/intervals";

/** What a member of the predictor is made from. */
export interface Sum extends Pick<Member, "weight" | "link"> {
  readonly offset: number;
  readonly terms: readonly FittedTerm[];
}

/** What a predictor is made from. */
export interface PredictorParts extends Pick<Predictor, "handOver" | "batches" | "bounds"> {
  readonly sums: readonly Sum[];
}

/** Why each of some training rows is wrong. */
export type Findings = Map<number, string>;

/** The parts of a model that say where it applies, how sure it is, and what it was fitted on. */
export interface Described {
  readonly support: ApplicabilityDomain;
  readonly uncertainty: Uncertainty;
  readonly training: TrainingRecord;
}

/** A finished round of a fit. */
export interface Finished extends CrossValidated {
  readonly kernels: Kernels;
  /** The same rows' errors when their batches are left out whole. */
  readonly across?: CrossValidated;
  pcaModels(): readonly HeldOutPca[];
}

/** For one set of training rows. `errors` are those of nested cross-validation, in the rows' order. */
export interface Outcome extends Objective {
  parts(mixture: Omit<Mixture, "heldOut"> & Partial<Mixture>): PredictorParts;
  /** What each of some batches is to add to its rows' predictions, and the errors that are then left. */
  lessBiases(
    errors: Float64Array,
    batches: readonly (readonly number[])[],
  ): { offsets?: number[]; errors: Float64Array };
  /** Each candidate's own held-out error. */
  errorsAlone(heldOut: HeldOut): Float64Array;
  summarizeCandidates(mixture: Mixture): Weighed;
  /** Each row's held-out value or, for classes, the place of its likeliest. */
  predictions(errors: Float64Array): Float64Array;
  score(errors: Float64Array): ErrorScores | ClassScores;
  /** The one figure that is quoted in words, for all the rows or for some. */
  readonly headline: { name: string; of(errors: Float64Array, rows?: ArrayLike<number>): string };
  /** What only this kind of response has in its summary. */
  summarize(
    errors: Float64Array,
    warnings: readonly Warning[],
  ): Pick<AnySummary, "censored" | "detectionLimit" | "quantificationLimit">;
  /** The rows' values, with likelier ones for those that are censored. */
  filledValues(predictions: Float64Array): Float64Array;
  /** `scalars` are the numeric ones that have weight. */
  uncertainty(round: CrossValidated, scalars: readonly Scalar[]): Uncertainty;
  /** Adds what only this kind of response has. */
  complete(common: Described, round: Finished): Described;

  failedScans(curve: Curve, pca: () => HeldOutPca, errors: Float64Array): Findings;
  /** Mistakes that many rows may share. */
  miscodings(errors: Float64Array, most: number): Miscoding[];
  wrongValues(round: CrossValidated): Findings;
  suspicion(errors: Float64Array): Suspicion;
  warnings(errors: Float64Array): Warning[];

  /** Tuned PLS, in these preprocessings. */
  baseline(kernels: Kernels, preprocessings: readonly Preprocessing[], folds: Folds): Sum[];
  /** How wrong a predictor is about some rows that it never saw. */
  lossesAt(data: Data, rows: Int32Array, warnings: Warning[]): (predictor: Predictor) => Losses;
}

/** In the response's units. Each takes the place of its test, and with both the slope is not judged. */
export interface AcceptanceLimits {
  maxSep?: number;
  /** On either side of 0. */
  maxBias?: number;
}

export interface EvaluateOptions extends IntervalOptions, AcceptanceLimits {
  /** Scores the mean prediction of each id's scans. */
  average?: boolean;
}

/** The test rows that have both a response and a prediction. For classes, those are places among them. */
export interface Compared {
  readonly rows: Int32Array;
  readonly measured: Float64Array;
  /** Where `measured` is only a limit. */
  readonly limits?: Limits;
  readonly prediction: Float64Array;
  readonly lower?: Float64Array;
  readonly upper?: Float64Array;
  /** For classes: rows by classes. */
  readonly probabilities?: Matrix;
  readonly flag: string[];
  /** How many others have a response. */
  readonly unpredicted: number;
  /** How many others are censored, and predicted on the right side. */
  readonly rightSide?: number;
}

export interface Evaluated<Scores> extends Compared {
  readonly scores: Scores;
  /** A row's measured and predicted value, its residual, and whether it is an outlier. */
  cellsOf(row: number): (string | number | boolean)[];
}

/** What needs no training rows. */
export interface Scoring<Kind extends AnySummary, Scores> {
  /** Signs that the response is not what the user thinks. */
  responseWarnings(rows: Rows): Warning[];
  /** The rows that have a response. */
  readKnown(data: Data, response: string): { rows: Int32Array; warnings: Warning[] };
  evaluate(model: OpenModel<Kind>, data: Data, options: EvaluateOptions): Evaluated<Scores>;
  scoreMethods(run: Run, reference: string): Record<string, MethodError | ClassMethodError>;
}
