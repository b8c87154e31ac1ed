// Format 2, as the second release wrote it, with its arrays unpacked. Nothing in this folder may
// change, or import from outside it and v1, so that no later change can lock out a released model.

import type { GenericSchema } from "valibot";
import type { ErrorScaleV1, ScalarV1, StepV1 } from "../v1/types";

export interface MatrixV2 {
  rows: number;
  columns: number;
  values: Float64Array;
}

export type LinkV2 = "identity" | "log" | "sqrt";
export type DecayV2 = "gaussian" | "matern";

export type StepV2 =
  | StepV1
  | { kind: "ranges"; ranges: [number, number][] }
  | { kind: "area" | "vector" }
  | { kind: "absorbance"; full: number }
  | { kind: "baseline" | "bin"; window: number }
  | { kind: "als"; smoothness: number; asymmetry: number }
  | { kind: "emsc"; order: number; reference: number[] };

export type TermV2 =
  | { kind: "linear"; view: number; score: number }
  | { kind: "spline"; view: number; score: number; coefficients: number[] }
  | {
      kind: "surface";
      view: number;
      scores: number[];
      factors: number[];
      decay: DecayV2;
      landmarks: MatrixV2;
      coefficients: Float64Array;
    };

export interface ViewV2 {
  curve: number;
  steps: StepV2[];
  mean: Float64Array;
  names: string[];
  directions: MatrixV2;
}

export interface CurveMapV2 {
  offset: Float64Array;
  centre: Float64Array;
  bands: MatrixV2;
  left: MatrixV2;
  right: MatrixV2;
}

export interface CurveV2 {
  name: string;
  units?: { grid?: string; values?: string };
  kind: "dense" | "sparse";
  grid: number[];
  shape: { mean: Float64Array; components: MatrixV2; variances: Float64Array; noise: number };
  instrument?: { grid: number[]; map: CurveMapV2 };
}

export interface MemberV2 {
  weight: number;
  link: LinkV2;
  intercept: number;
  scalars: ScalarV1[];
  terms: TermV2[];
}

export interface PredictorV2 {
  response: string;
  classes?: string[];
  curves: CurveV2[];
  views: ViewV2[];
  members: MemberV2[];
}

export interface UncertaintyV2 {
  rows: number;
  link: LinkV2;
  errors: number[];
  scale?: ErrorScaleV1;
  byClass?: number[][];
}

export interface ClassSpaceV2 {
  view: ViewV2;
  centres: MatrixV2;
  limits: number[];
}

export interface CurveLimitsV2 {
  spreads: Float64Array;
  limits: { t2: number; q: number; spike: number };
  spaces?: ClassSpaceV2[];
}

export interface SupportV2 {
  response?: { low: number; high: number };
  samples?: number;
  scalars: { name: string; low: number; high: number }[];
  curves: CurveLimitsV2[];
}

export interface TrainingV2 {
  rows: number[];
  ids?: string[];
  measured: number[];
  heldOut: number[];
  classes?: { confidence: Float64Array; scores: MatrixV2; means: MatrixV2 };
  curves: { sample: MatrixV2; t2: Float64Array; q: Float64Array; misfit?: Float64Array }[];
}

export interface FileV2 {
  name: string;
  sha256?: string;
  count?: number;
}

/** The layout and the summary are carried over as they are, so their schemas alone describe them. */
export interface ModelV2 {
  format: "cvma-model";
  formatVersion: 2;
  files?: FileV2[];
  layout: object;
  predictor: PredictorV2;
  uncertainty: UncertaintyV2;
  support: SupportV2;
  summary: object;
  training?: TrainingV2;
}

/** A schema for each of an object's fields, so that a later format can take them one by one. */
export type Fields<Value> = { [Key in keyof Required<Value>]: GenericSchema<Value[Key]> };
