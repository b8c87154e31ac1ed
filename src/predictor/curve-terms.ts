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

function scaledColumns(
  { rows, columns, values }: Matrix,
  places: Int32Array,
  factors: Float64Array,
): Matrix {
  const result = createMatrix(rows, places.length);
  const scaled = result.values;
  for (let row = 0, at = 0; row < rows; row++) {
    for (let k = 0; k < places.length; k++)
      scaled[at++] = factors[k] * values[row * columns + places[k]];
  }
  return result;
}

/** One member's part, from a point's dot products with the landmarks. Those become its covariances. */
function sumOverLandmarks(
  products: Float64Array,
  square: number,
  squares: Float64Array,
  isMatern: boolean,
  coefficients: Float64Array,
): number {
  let total = 0;
  for (let l = 0; l < products.length; l++) {
    const squared = Math.max(square + squares[l] - 2 * products[l], 0);
    const exponent = isMatern ? Math.sqrt(squared) : squared;
    products[l] = (isMatern ? 1 + exponent : 1) * Math.exp(-exponent);
    total += coefficients[l] * products[l];
  }
  return total;
}

/** ‖a − b‖² comes from a·b, which is a product that the kernels can do for many rows at once. */
function surface(term: SurfaceTerm): Contribution {
  const { landmarks, coefficients } = term;
  const [scores, factors] = [Int32Array.from(term.scores), Float64Array.from(term.factors)];
  const squares = rowSquares(landmarks);
  const origin = new Float64Array(scores.length);
  const isMatern = term.decay === "matern";
  const runs = range(coefficients.length / landmarks.rows).map((run) =>
    coefficients.subarray(run * landmarks.rows, (run + 1) * landmarks.rows),
  );
  return (all, sums) => {
    const points = scaledColumns(all, scores, factors);
    const products = projectRows(points, landmarks, origin);
    rowSquares(points).forEach((square, row) => {
      if (!(square < FARTHEST)) return;
      const own = rowOf(products, row);
      sums[0][row] += sumOverLandmarks(own, square, squares, isMatern, runs[0]);
      for (let run = 1; run < runs.length; run++) sums[run][row] += dot(runs[run], own);
    });
  };
}

export function contributionOf(term: CurveTerm): Contribution {
  if (term.kind === "linear") return linear(term);
  return term.kind === "spline" ? spline(term) : surface(term);
}
