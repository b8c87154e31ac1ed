// The model as users hold it and as it is saved. docs/model-format.md describes each field.
import type { Backend } from "../../bindings/kernels";
import type { Form, Surface } from "../additive/candidate";
import type { Step } from "../curves/preprocess";
import type { Layout } from "../input/data";
import type { Warning } from "../input/errors";
import type { FitOptions } from "../input/options";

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

export interface Predictor {
  response: string;
  intercept: number;
  scalars: ScalarTerm[];
  curves: { name: string; grid: number[] }[];
  views: SavedView[];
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
  backend: Backend;
  /** With the defaults filled in, so that they repeat the fit. */
  options: Omit<FitOptions, "onProgress">;
  /** The sum of squared held-out errors at the chosen weights. */
  criterion: number;
  /** The error to expect on new rows. It allows for the choice of weights. */
  error: { rmse: number; method: string };
  /** What got the weight, in plain words. */
  description: string;
  warnings: Warning[];
  bases: BasisSummary[];
  candidates: CandidateSummary[];
}

/** Plain data. Read it through `summarize`, and do not change it. */
export interface Model {
  readonly format: typeof FORMAT;
  readonly formatVersion: typeof FORMAT_VERSION;
  readonly layout: Layout;
  readonly predictor: Predictor;
  readonly summary: Summary;
}
