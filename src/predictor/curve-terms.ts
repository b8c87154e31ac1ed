// The value of each kind of term in a view's scores.

import type { Matrix } from "../../bindings/matrix";
import { createMatrix, rowOf, rowSquares } from "../../bindings/matrix";
import { projectRows } from "../../bindings/projection";
import { normalCdf } from "../base/normal";
import { dot, range } from "../base/statistics";
import { combineBasis, evaluateBasis } from "../curves/bspline";
import type { CurveTerm, LinearTerm, SplineTerm, SurfaceTerm } from "./types";

/** Adds its part to each row's sum. The sums are its own member's, and then those of later members. */
export type Contribution = (scores: Matrix, sums: readonly Float64Array[]) => void;

function linear({ score }: LinearTerm): Contribution {
  return ({ rows, columns, values }, [predictions]) => {
    for (let row = 0; row < rows; row++) predictions[row] += values[row * columns + score];
  };
}

function spline({ score, coefficients: saved }: SplineTerm): Contribution {
  const coefficients = Float64Array.from(saved);
  const four = new Float64Array(4);
  return ({ rows, columns, values }, [predictions]) => {
    for (let row = 0; row < rows; row++) {
      const value = values[row * columns + score];
      const first = evaluateBasis(normalCdf(value), coefficients.length - 4, four);
      predictions[row] += combineBasis(four, coefficients, first);
    }
  };
}

/** Past this, a point has no covariance with any landmark, and its squared norm might overflow. */
const FARTHEST = 1e100;

/** ‖a − b‖² comes from a·b, which is a product that the kernels can do for many rows at once. */
function surface({ scores, factors, decay, landmarks, coefficients }: SurfaceTerm): Contribution {
  const squares = rowSquares(landmarks);
  const origin = new Float64Array(scores.length);
  const isMatern = decay === "matern";
  const runs = range(coefficients.length / landmarks.rows).map((run) =>
    coefficients.subarray(run * landmarks.rows, (run + 1) * landmarks.rows),
  );
  function toCovariances(square: number, products: Float64Array): void {
    for (let l = 0; l < products.length; l++) {
      const squared = Math.max(square + squares[l] - 2 * products[l], 0);
      const distance = Math.sqrt(squared);
      products[l] = isMatern ? (1 + distance) * Math.exp(-distance) : Math.exp(-squared);
    }
  }
  return ({ rows, columns, values }, sums) => {
    const points = createMatrix(rows, scores.length);
    for (let row = 0, at = 0; row < rows; row++) {
      for (let k = 0; k < scores.length; k++)
        points.values[at++] = factors[k] * values[row * columns + scores[k]];
    }
    const products = projectRows(points, landmarks, origin);
    rowSquares(points).forEach((square, row) => {
      if (!(square < FARTHEST)) return;
      const covariances = rowOf(products, row);
      toCovariances(square, covariances);
      for (let run = 0; run < runs.length; run++) sums[run][row] += dot(runs[run], covariances);
    });
  };
}

export function contributionOf(term: CurveTerm): Contribution {
  if (term.kind === "linear") return linear(term);
  return term.kind === "spline" ? spline(term) : surface(term);
}
