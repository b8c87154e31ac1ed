// The value of each kind of term in a view's scores.
import type { Matrix } from "../../bindings/matrix";
import { normalCdf } from "../base/normal";
import { combineBasis, evaluateBasis } from "../curves/bspline";
import type { CurveTerm, LinearTerm, SplineTerm, SurfaceTerm } from "./types";

/** Adds its part to each row's prediction. */
export type Contribution = (scores: Matrix, predictions: Float64Array) => void;

function linear({ score }: LinearTerm): Contribution {
  return ({ rows, columns, values }, predictions) => {
    for (let row = 0; row < rows; row++) predictions[row] += values[row * columns + score];
  };
}

function spline({ score, coefficients: saved }: SplineTerm): Contribution {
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

function surface(term: SurfaceTerm): Contribution {
  const { scores, factors, coefficients } = term;
  const landmarks = term.landmarks.values;
  const point = new Float64Array(scores.length);
  function valueAtPoint(): number {
    let total = 0;
    for (let l = 0, at = 0; l < coefficients.length; l++) {
      let squares = 0;
      for (let k = 0; k < point.length; k++) {
        const gap = point[k] - landmarks[at++];
        squares += gap * gap;
      }
      total += coefficients[l] * Math.exp(-squares);
    }
    return total;
  }
  return ({ rows, columns, values }, predictions) => {
    for (let row = 0; row < rows; row++) {
      for (let k = 0; k < point.length; k++)
        point[k] = factors[k] * values[row * columns + scores[k]];
      predictions[row] += valueAtPoint();
    }
  };
}

export function contributionOf(term: CurveTerm): Contribution {
  if (term.kind === "linear") return linear(term);
  return term.kind === "spline" ? spline(term) : surface(term);
}
