// A fitted model at work. docs/model-format.md describes each field.

import type { Matrix } from "../core/matrix";
import type { Units } from "../dataset/data";
import type { Distances } from "../pca/distances";
import type { PcaModel } from "../pca/pca-model";
import type { Step } from "../preprocess/transforms";
import type { CurveTerm } from "./terms/kinds";

/** `missing` is the term's value where the scalar is missing. */
export type ScalarTerm =
  | { kind: "numeric"; name: string; centre: number; coefficient: number; missing: number }
  | { kind: "categorical"; name: string; levels: string[]; effects: number[]; missing: number };

/** The scale on which a member's terms add up. */
export type Link = "identity" | "log" | "sqrt";

/** One sum of terms. All the candidates that share a link add up into one member. */
export interface Member {
  weight: number;
  link: Link;
  intercept: number;
  scalars: ScalarTerm[];
  terms: CurveTerm[];
}

/** The way from a curve to some scores. */
export interface ModelPreprocessing {
  curve: number;
  steps: Step[];
  mean: Float64Array;
  /** What each score is, in words. */
  names: string[];
  directions: Matrix;
}

/** x + offset + (bands + leftᵀ·right)·(x − centre), for a curve x on the model's grid. */
export interface CurveMap {
  offset: Float64Array;
  centre: Float64Array;
  /** A row for each point, over the points about it. */
  bands: Matrix;
  left: Matrix;
  right: Matrix;
}

/** The instrument that a model was transferred to. */
export interface Instrument {
  grid: number[];
  /** From its curves to those of the first instrument. */
  map: CurveMap;
}

export interface ModelCurve {
  name: string;
  units?: Units;
  kind: "dense" | "sparse";
  grid: number[];
  shape: PcaModel;
  instrument?: Instrument;
}

export interface Predictor {
  response: string;
  /** The members then come in runs, with one for each class, whose sums are logarithms of odds. */
  classes?: string[];
  curves: ModelCurve[];
  views: ModelPreprocessing[];
  members: Member[];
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

/** What intervals need. */
export interface Uncertainty {
  /** What a rank is among: the samples that the errors are of. */
  rows: number;
  /** The scale that the errors are on. */
  link: Link;
  /** The sizes of the nested cross-validation errors, ascending. */
  errors: number[];
  scale?: ErrorScale;
  /** For classes: the same of each one's own rows. */
  byClass?: number[][];
}

/** Scores in which every class is a round cloud. The leading ones set the classes farthest apart. */
export interface ClassSpace {
  view: ModelPreprocessing;
  /** A row for each class. */
  centres: Matrix;
  /** For each class, the squared distance from its centre past which a row is not of it. */
  limits: number[];
}

export interface CurveLimits {
  /** For classes. A row is like a class if it is within its limit in all of these. */
  spaces?: ClassSpace[];
  /** Of each point's residual. */
  spreads: Float64Array;
  limits: Distances<number>;
}

export interface Span {
  low: number;
  high: number;
}

/** What flags need. */
export interface ApplicabilityDomain {
  /** The calibrated range. A model of format 1 has none. */
  response?: Span;
  /** How many samples the training rows are of. Nor has it this. */
  samples?: number;
  scalars: (Span & { name: string })[];
  curves: CurveLimits[];
}
