// Format 1, as the first release wrote it. Nothing in this folder may change, or import from
// outside it, so that no later change can lock out a released model.

export type StepV1 =
  | { kind: "crop"; from: number; to: number }
  | { kind: "snv" }
  | { kind: "msc"; reference: number[] }
  | { kind: "detrend"; order: number }
  | { kind: "sg"; window: number; order: number; derivative: number };

export type ScalarV1 =
  | { kind: "numeric"; name: string; centre: number; coefficient: number; missing: number }
  | { kind: "categorical"; name: string; levels: string[]; effects: number[]; missing: number };

export type TermV1 =
  | { kind: "linear"; score: number }
  | { kind: "spline"; score: number; coefficients: number[] }
  | {
      kind: "kernel";
      scores: number[];
      factors: number[];
      landmarks: number[][];
      coefficients: number[];
    };

export interface ViewV1 {
  curve: number;
  steps: StepV1[];
  mean: number[];
  names: string[];
  directions: number[][];
  terms: TermV1[];
}

export interface CurveV1 {
  name: string;
  kind: "dense" | "sparse";
  grid: number[];
  shape: { mean: number[]; components: number[][]; variances: number[]; noise: number };
}

export interface PredictorV1 {
  response: string;
  intercept: number;
  scalars: ScalarV1[];
  curves: CurveV1[];
  views: ViewV1[];
}

export interface ErrorScaleV1 {
  scalar: string | null;
  knots: number[];
  scales: number[];
  errors: number[];
  width: number;
}

export interface CalibrationV1 {
  rows: number;
  errors: number[];
  scale?: ErrorScaleV1;
  scalars: { name: string; low: number; high: number }[];
  curves: { spreads: number[]; limits: { t2: number; q: number; spike: number } }[];
}

export interface TrainingV1 {
  rows: number[];
  ids?: string[];
  measured: number[];
  heldOut: number[];
  curves: { sample: number[][]; t2: number[]; q: number[] }[];
}

/** The layout and the summary are carried over as they are, so their schemas alone describe them. */
export interface ModelV1 {
  format: "cvma-model";
  formatVersion: 1;
  layout: object;
  predictor: PredictorV1;
  calibration: CalibrationV1;
  summary: object;
  training?: TrainingV1;
}
