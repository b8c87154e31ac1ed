// The model as users hold it and as it is saved. docs/model-format.md describes each field.
import type { Backend } from "../../bindings/kernels";
import type { Layout } from "../input/data";
import type { Warning } from "../input/errors";
import type { FitOptions } from "../input/options";

export const FORMAT = "cvma-model";
export const FORMAT_VERSION = 1;

export interface ScalarTerm {
  kind: "numeric";
  name: string;
  centre: number;
  coefficient: number;
}

/** A cubic spline in Φ(score), with four more coefficients than interior knots. */
export interface SplineTerm {
  kind: "spline";
  score: number;
  coefficients: number[];
}

export type Term = SplineTerm;

/** One way of looking at a curve: its scores, and the terms in them. */
export interface View {
  curve: number;
  steps: never[];
  mean: number[];
  directions: number[][];
  terms: Term[];
}

export interface Predictor {
  response: string;
  intercept: number;
  scalars: ScalarTerm[];
  curves: { name: string; grid: number[] }[];
  views: View[];
}

export interface BasisSummary {
  curve: string;
  preprocess: string[];
  kind: "pca";
  eigenvalues: number[];
  explained: number[];
}

export interface CandidateSummary {
  /** An index into `bases`. */
  basis: number;
  form: "paper";
  scalars: string[];
  /** Counted from 1. */
  components: number[];
  knots: number;
  /** `null` is infinite: straight terms. */
  tau: number | null;
  edf: number;
  aic: number;
  bic: number;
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
