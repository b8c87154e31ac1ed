// The value of each kind of term in a view's scores.

import { surfaceValues } from "../../bindings/surface-values";
import type { Matrix } from "../core/matrix";
import { rowSquares, scaleColumns, selectColumns } from "../core/matrix";
import { normalCdf } from "../core/normal";
import { combineBasis, evaluateBasis } from "../pca/bspline";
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

function surface(term: SurfaceTerm): Contribution {
  const { decay, landmarks, coefficients: values } = term;
  const [scores, factors] = [Int32Array.from(term.scores), Float64Array.from(term.factors)];
  const members = values.length / landmarks.rows;
  const coefficients = { rows: members, columns: landmarks.rows, values };
  return (all, sums) => {
    const points = scaleColumns(selectColumns(all, scores), factors);
    const parts = surfaceValues({ decay, landmarks, coefficients }, points).values;
    const squares = rowSquares(points);
    for (let row = 0; row < points.rows; row++) {
      if (!(squares[row] < FARTHEST)) continue;
      for (let member = 0; member < members; member++) {
        sums[member][row] += parts[row * members + member];
      }
    }
  };
}

export function contributionOf(term: CurveTerm): Contribution {
  if (term.kind === "linear") return linear(term);
  return term.kind === "spline" ? spline(term) : surface(term);
}
