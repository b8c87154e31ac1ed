// Preprocessing as a model stores it and replays it. No step looks at the response.
import { createMatrix, type Matrix, rowOf } from "../../bindings/matrix";
import { CvmaError } from "../base/errors";
import { LARGEST_VALUE } from "../base/numbers";
import { dot, mean } from "../base/statistics";
import type { StepRequest } from "../data/steps";
import { orthonormalPolynomials } from "./polynomials";
import { savitzkyGolay } from "./savitzky-golay";

/** A curve is flat if its spread is below this share of its level. */
const FLAT = 1e-11;
/** MSC has no slope to divide by where a curve's correlation with the reference is below this. */
const UNRELATED = 1e-8;

export type Step = Exclude<StepRequest, { kind: "msc" }> | { kind: "msc"; reference: number[] };

export interface Transform {
  /** The grid of the result. */
  readonly grid: Float64Array;
  /** Returns `false` for a curve that it cannot divide by. */
  change(curve: Float64Array, result: Float64Array): unknown;
}

/** Writes the curve less its mean, and returns its standard deviation: 0 if it is flat, or NaN. */
function centre(curve: Float64Array, result: Float64Array): number {
  const level = mean(curve);
  for (let t = 0; t < curve.length; t++) result[t] = curve[t] - level;
  const spread = Math.sqrt(dot(result, result) / (curve.length - 1));
  return spread <= FLAT * Math.abs(level) && spread < Infinity ? 0 : spread;
}

function standardize(curve: Float64Array, result: Float64Array): boolean {
  const spread = centre(curve, result);
  for (let t = 0; t < result.length; t++) result[t] /= spread < LARGEST_VALUE ? spread : NaN;
  return spread !== 0;
}

function scatterCorrection(reference: Float64Array): Transform["change"] {
  const level = mean(reference);
  const shape = new Float64Array(reference.length);
  const own = centre(reference, shape);
  const squares = dot(shape, shape);
  return (curve, result) => {
    const spread = centre(curve, result);
    const slope = dot(result, shape) / squares;
    for (let t = 0; t < result.length; t++) result[t] = level + result[t] / slope;
    return spread !== 0 && !(Math.abs(slope) * own < UNRELATED * spread && spread < Infinity);
  };
}

function detrending(grid: Float64Array, order: number): Transform["change"] {
  const { values: trends } = orthonormalPolynomials(grid, order);
  return (curve, result) => {
    centre(curve, result);
    for (const trend of trends) {
      const amount = dot(result, trend);
      for (let t = 0; t < result.length; t++) result[t] -= amount * trend[t];
    }
  };
}

export function transformOf(step: Step, grid: Float64Array): Transform {
  switch (step.kind) {
    case "crop": {
      const kept = grid.filter((position) => position >= step.from && position <= step.to);
      const first = grid.indexOf(kept[0]);
      return {
        grid: kept,
        change: (curve, result) => result.set(curve.subarray(first, first + kept.length)),
      };
    }
    case "snv":
      return { grid, change: standardize };
    case "msc":
      return { grid, change: scatterCorrection(Float64Array.from(step.reference)) };
    case "detrend":
      return { grid, change: detrending(grid, step.order) };
    case "sg":
      return { grid, change: savitzkyGolay(grid, step) };
  }
}

/** `placeOf` gives a row's place in the user's data, from 0. */
export function transformCurves(
  { grid, change }: Transform,
  curves: Matrix,
  placeOf: (row: number) => number,
): Matrix {
  const result = createMatrix(curves.rows, grid.length);
  for (let row = 0; row < curves.rows; row++) {
    if (change(rowOf(curves, row), rowOf(result, row)) !== false) continue;
    throw new CvmaError(
      "flat-curve",
      `The curve in row ${placeOf(row) + 1} is flat, or has nothing of the usual shape, so SNV ` +
        "and MSC cannot scale it. Measure it again, or remove the row.",
    );
  }
  return result;
}
