// A predictor in typed arrays, made once for each model so that one row at a time is cheap.
import { type Matrix, matrixFromRows } from "../../bindings/matrix";
import { projectRows } from "../../bindings/projection";
import { normalCdf } from "../additive/normal";
import { combineBasis, evaluateBasis } from "../curves/bspline";
import type { Predictor, Term, View } from "./types";

const LARGEST_SCORE = 1e50;

/** Adds its part to each row's prediction. */
type Contribution = (rows: Matrix, predictions: Float64Array) => void;

export interface Prepared {
  readonly grid: Float64Array;
  readonly views: readonly Contribution[];
}

function prepareTerm({ score, coefficients: saved }: Term): Contribution {
  const coefficients = Float64Array.from(saved);
  const four = new Float64Array(4);
  return ({ rows, columns, values }, predictions) => {
    for (let row = 0; row < rows; row++) {
      const value = values[row * columns + score];
      const first = evaluateBasis(normalCdf(value), coefficients.length - 4, four);
      predictions[row] += combineBasis(four, coefficients, first);
    }
  };
}

function prepareView(view: View): Contribution {
  const mean = Float64Array.from(view.mean);
  const directions = matrixFromRows(view.directions, mean.length);
  const terms = view.terms.map(prepareTerm);
  return (curves, predictions) => {
    const scores = projectRows(curves, directions, mean);
    for (const addTerm of terms) addTerm(scores, predictions);
    // Φ would turn an absurd score into a plausible prediction.
    for (let row = 0; row < scores.rows; row++) {
      if (Math.abs(scores.values[row * scores.columns]) > LARGEST_SCORE) predictions[row] = NaN;
    }
  };
}

const cache = new WeakMap<Predictor, Prepared>();

export function prepare(predictor: Predictor): Prepared {
  let prepared = cache.get(predictor);
  if (!prepared) {
    const grid = Float64Array.from(predictor.curves[0].grid);
    prepared = { grid, views: predictor.views.map(prepareView) };
    cache.set(predictor, prepared);
  }
  return prepared;
}
