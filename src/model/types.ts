// The model as users hold it and as it is saved. docs/model-format.md describes each field.
import type { Backend } from "../../bindings/kernels";
import type { Form, Surface } from "../additive/candidate";
import type { Warning } from "../base/errors";
import type { Distances } from "../curves/distances";
import type { Step } from "../curves/preprocess";
import type { Layout } from "../data/layout";
import type { FitOptions } from "../data/options";
import type { ErrorScores } from "./scores";

export const FORMAT = "cvma-model";
export const FORMAT_VERSION = 1;

/** `missing` is the term's value where the scalar is missing. */
export type ScalarTerm =
  | { kind: "numeric"; name: string; centre: number; coefficient: number; missing: number }
  | { kind: "categorical"; name: string; levels: string[]; effects: number[]; missing: number };

/** The score itself. */
export interface LinearTerm {
  kind: "linear";
  score: number;
}

/** A cubic spline in Φ(score), with four more coefficients than interior knots. */
export interface SplineTerm {
  kind: "spline";
  score: number;
  coefficients: number[];
}

/** Σ coefficient · exp(−‖factors·scores − landmark‖²) */
export interface KernelTerm {
  kind: "kernel";
  scores: number[];
  factors: number[];
  landmarks: number[][];
  coefficients: number[];
}

export type SavedTerm = LinearTerm | SplineTerm | KernelTerm;

/** One way of looking at a curve: its scores, and the terms in them. */
export interface SavedView {
  curve: number;
  steps: Step[];
  mean: number[];
  /** What each score is, in words. */
  names: string[];
  directions: number[][];
  terms: SavedTerm[];
}

export interface SavedCurve {
  name: string;
  kind: "dense" | "sparse";
  grid: number[];
  /** A mean and orthonormal components, with the variance of a point about them. */
  shape: { mean: number[]; components: number[][]; variances: number[]; noise: number };
}

export interface Predictor {
  response: string;
  intercept: number;
  scalars: ScalarTerm[];
  curves: SavedCurve[];
  views: SavedView[];
}

/** How the size of an error follows a scalar or, for `null`, the prediction. */
export interface ErrorScale {
  scalar: string | null;
  knots: number[];
  scales: number[];
  /** The sizes of the errors over their scales, ascending. */
  errors: number[];
  /** The mean width of 90% intervals, over that of constant ones. */
  width: number;
}

export interface Calibration {
  rows: number;
  /** The sizes of the honest held-out errors, ascending. */
  errors: number[];
  scale?: ErrorScale;
  scalars: { name: string; low: number; high: number }[];
  curves: { spreads: number[]; limits: Distances<number> }[];
}

export interface TrainingRecord {
  /** Their places in the data, from 1. */
  rows: number[];
  ids?: string[];
  measured: number[];
  heldOut: number[];
  curves: { sample: number[][]; t2: number[]; q: number[] }[];
}

export interface Outlier {
  /** Its place in the data, from 1. */
  row: number;
  id?: string;
  reason: string;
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
  /** Of a `joint` candidate's kernel. */
  surface?: Surface;
  /** `null` is infinite: straight terms. */
  tau: number | null;
  edf: number;
  /** `null` under `auto`. */
  aic: number | null;
  bic: number | null;
  cvRmse: number;
  weight: number;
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
  /** The error to expect on new rows. It allows for the choice of weights. */
  error: ErrorScores & { method: string };
  /** What got the weight, in plain words. */
  description: string;
  warnings: Warning[];
  /** Training rows that look wrong, the worst first. They were all used. */
  outliers: Outlier[];
  bases: BasisSummary[];
  candidates: CandidateSummary[];
}

/** Plain data. Read it through `summarize`, and do not change it. */
export interface Model {
  readonly format: typeof FORMAT;
  readonly formatVersion: typeof FORMAT_VERSION;
  readonly layout: Layout;
  readonly predictor: Predictor;
  readonly calibration: Calibration;
  readonly summary: Summary;
  readonly training?: TrainingRecord;
}
