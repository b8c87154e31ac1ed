// What a model says of itself. docs/api.md describes each field.

import type { CovarianceFunction } from "../../bindings/covariances";
import type { Backend } from "../../bindings/kernels";
import type { Warning } from "../core/errors";
import type { Censored } from "../dataset/censored";
import type { DataFile } from "../dataset/data";
import type { NamedRow } from "../dataset/ids";
import type { ClassScores } from "../metrics/classification";
import type { ErrorScores } from "../metrics/regression";
import type { ClassFitOptions, EitherFitOptions, FitOptions } from "../options/fit-options";

/**
 * How scores enter a candidate. docs/auto.md describes each, and a learner may give any other name.
 * Only models of format 1 have `index`.
 */
export type Form =
  "paper" | "linear" | "bend" | "index" | "joint" | "ridge" | "discriminant" | (string & {});

export const LINEAR_FORMS: readonly Form[] = ["linear", "ridge"];

/** The smooth Gaussian process of a `joint` candidate. */
export interface GpSettings {
  /** It spans this many of the leading scores. */
  readonly scores: number;
  readonly width: number;
  /** Each score counts as its variance to this power: 0 is all alike, 1 is as in the curve. */
  readonly power: number;
  /** Default: `gaussian`. */
  readonly decay?: CovarianceFunction;
  /** How many training rows it is built on. */
  readonly landmarks?: number;
  /** Of a local one: how many regions it blends. */
  readonly regions?: number;
  /** Of a local one: whether it has a linear trend in the scores. */
  readonly trend?: boolean;
}

export interface Outlier extends NamedRow {
  reason: string;
}

export interface Importance {
  kind: "curve" | "scalar";
  name: string;
  /** The share by which the held-out RMSE is lower than without it. About 0 is no use. */
  gain: number;
}

export interface BasisSummary {
  curve: string;
  preprocess: string[];
  kind: "pca" | "pls";
  eigenvalues: number[];
  explained: number[];
}

export interface CandidateSummary {
  /** An index into `bases`. */
  basis: number;
  /** Where it uses several curves, or none: the basis of each. */
  bases?: number[];
  form: Form;
  scalars: string[];
  /** Counted from 1. */
  components: number[];
  knots: number;
  /** Of a `joint` candidate. */
  surface?: GpSettings;
  /** `null` is infinite: straight terms. */
  tau: number | null;
  edf: number;
  /** `null` where degrees of freedom are not valid, as under `auto`. */
  aic: number | null;
  bic: number | null;
  cvRmse: number;
  weight: number;
}

export interface Transfer {
  /** Of the standards. */
  files?: readonly DataFile[];
  /** How many samples there were, and how many of those were also measured on the first instrument. */
  standards: number;
  paired: number;
  /** What the errors are from: the model's predictions on the first instrument, or reference values. */
  against: "first" | "reference";
  /** The standards' RMSE with no transfer, or `null` if the model could not take them. */
  before: number | null;
  /** The same after it, with each standard left out of the corrections and of their weights. */
  after: number;
  /** Each correction, with its own held-out RMSE. */
  weights: { name: string; weight: number; error: number }[];
  warnings: Warning[];
}

export interface BatchSummary<Scores> {
  column: string;
  /** How many batches training had. */
  levels: number;
  /** The error to expect on new rows of those batches. */
  errorWithin: Scores;
}

/** How the fit with all the candidates did, by cross-validation: its RMSE or, for classes, its accuracy. */
export interface WithLandmarks {
  rows: number;
  rmse?: number;
  accuracy?: number;
}

export interface Summary {
  response: string;
  rows: number;
  /** Of cvma. */
  version: string;
  backend: Backend;
  /** With the defaults filled in, so that they repeat the fit. */
  options: Omit<FitOptions, "onProgress">;
  /** The sum of squared held-out errors at the chosen weights. */
  criterion: number;
  /** The error to expect on new rows or, with batches, on a new batch. It allows for the choice of weights. */
  error: ErrorScores & { method: string };
  batch?: BatchSummary<Summary["error"]>;
  /** Where rows were set aside, `error` is of the rows kept, and this is of a fit on them all. */
  errorWithAll?: ErrorScores & { method: string };
  /** Where some values were given only as limits, such as `<8`. */
  censored?: Censored;
  /** Where the calibration reaches near zero. A prediction above half the first shows the analyte. */
  detectionLimit?: number;
  quantificationLimit?: number;
  /** Of an anonymous model under `auto`: what to compare `error` with. */
  withLandmarks?: WithLandmarks;
  /** The standard error of the laboratory: the pooled standard deviation of one determination. */
  sel?: number;
  /** How many samples `sel` is from, and the error of a reference value: `sel`/√k for a mean of k. */
  laboratory?: { samples: number; error: number };
  /** What got the weight, in plain words. */
  description: string;
  warnings: Warning[];
  /** Training rows that look wrong, the worst first. They were all used. */
  outliers: Outlier[];
  /** Rows that the fit found to be grossly wrong, and did not use. */
  setAside?: Outlier[];
  /** Rows that the option `exclude` left out. */
  excluded?: NamedRow[];
  /** Where there are scalars or several curves: the most useful first. */
  importance?: Importance[];
  /** The transfers that the model has been through, in order. `error` allows for them. */
  transfers?: Transfer[];
  bases: BasisSummary[];
  candidates: CandidateSummary[];
}

export interface ClassCandidateSummary extends Omit<CandidateSummary, "aic" | "bic" | "cvRmse"> {
  /** Its own held-out Brier score. */
  cvBrier: number;
}

export interface ClassSummary
  extends Omit<Summary, "options" | "error" | "batch" | "errorWithAll" | "candidates"> {
  options: Omit<ClassFitOptions, "onProgress">;
  error: ClassScores & { method: string };
  batch?: BatchSummary<ClassSummary["error"]>;
  errorWithAll?: ClassScores & { method: string };
  candidates: ClassCandidateSummary[];
}

/** Of a model of either kind. */
export interface AnySummary
  extends Omit<Summary, "options" | "error" | "batch" | "errorWithAll" | "candidates"> {
  options: Omit<EitherFitOptions, "onProgress">;
  error: Summary["error"] | ClassSummary["error"];
  batch?: BatchSummary<AnySummary["error"]>;
  errorWithAll?: AnySummary["error"];
  candidates: (CandidateSummary | ClassCandidateSummary)[];
}
