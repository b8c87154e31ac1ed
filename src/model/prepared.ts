// A predictor in typed arrays, made once for each model so that one row at a time is cheap.
import { type Matrix, matrixFromRows } from "../../bindings/matrix";
import { projectRows } from "../../bindings/projection";
import { type Transform, transformCurves, transformOf } from "../curves/preprocess";
import { type PreparedCurve, prepareCurve } from "./new-curves";
import { type Contribution, contributionOf } from "./saved-terms";
import type { Calibration, Predictor, SavedView } from "./types";

const LARGEST_SCORE = 1e50;

interface PreparedView {
  readonly mean: Float64Array;
  readonly directions: Matrix;
  readonly terms: readonly Contribution[];
}

/** A curve after some steps: the views that end there, and the steps that go on from there. */
export interface Stage {
  readonly grid: Float64Array;
  readonly views: PreparedView[];
  readonly next: Map<string, Stage & { readonly transform: Transform }>;
}

function addView(root: Stage, view: SavedView): void {
  let stage = root;
  for (const step of view.steps) {
    const key = JSON.stringify(step);
    let next = stage.next.get(key);
    if (!next) {
      const transform = transformOf(step, stage.grid);
      next = { transform, grid: transform.grid, views: [], next: new Map() };
      stage.next.set(key, next);
    }
    stage = next;
  }
  const mean = Float64Array.from(view.mean);
  const directions = matrixFromRows(view.directions, mean.length);
  stage.views.push({ mean, directions, terms: view.terms.map(contributionOf) });
}

export function isUsed({ views, next }: Stage): boolean {
  return views.length + next.size > 0;
}

/** Adds the curves' part to each row's prediction. `placeOf` gives a row's place in the data. */
export function addStage(
  stage: Stage,
  curves: Matrix,
  predictions: Float64Array,
  placeOf: (row: number) => number,
): void {
  for (const { mean, directions, terms } of stage.views) {
    const scores = projectRows(curves, directions, mean);
    for (const addTerm of terms) addTerm(scores, predictions);
    // Φ or a kernel would turn an absurd score into a plausible prediction.
    for (let row = 0; row < scores.rows; row++) {
      if (!(Math.abs(scores.values[row * scores.columns]) <= LARGEST_SCORE)) predictions[row] = NaN;
    }
  }
  for (const next of stage.next.values()) {
    addStage(next, transformCurves(next.transform, curves, placeOf), predictions, placeOf);
  }
}

export interface Prepared {
  readonly curve: PreparedCurve;
  readonly stage: Stage;
}

function remembered<Key extends object, Value>(make: (key: Key) => Value): (key: Key) => Value {
  const known = new WeakMap<Key, Value>();
  return (key) => {
    const value = known.get(key) ?? make(key);
    known.set(key, value);
    return value;
  };
}

const preparedCurve = remembered(prepareCurve);

export const prepare: (predictor: Predictor) => readonly Prepared[] = remembered(
  ({ curves, views }) => {
    const prepared = curves
      .map(preparedCurve)
      .map(
        (curve): Prepared => ({ curve, stage: { grid: curve.grid, views: [], next: new Map() } }),
      );
    for (const view of views) addView(prepared[view.curve].stage, view);
    return prepared;
  },
);

export const inverseSpreadsOf: (checks: Calibration["curves"][number]) => Float64Array = remembered(
  ({ spreads }) => Float64Array.from(spreads, (spread) => 1 / spread),
);
