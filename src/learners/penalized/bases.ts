// The scores that candidates are built on: a view's principal components, or its PLS scores.

import type { Kernels } from "../../../bindings/kernels";
import { createMatrix, type Matrix } from "../../../bindings/matrix";
import type { Target } from "../../averaging/target";
import { dot } from "../../base/statistics";
import type { View } from "../../curves/views";
import type { PlsFit } from "../pls";
import { fitPls } from "../pls";

export interface Basis {
  readonly view: number;
  readonly kind: "pca" | "pls";
  /** How many scores it has. */
  readonly count: number;
}

export interface Scores {
  /** For all training rows, at unit variance. */
  readonly values: Matrix;
  /** A row for each score, in terms of the view's components. Those need none themselves. */
  readonly rotation?: Matrix;
}

/** After a PLS basis's own scores come its predictions, from the first 1, 2, … of them. */
export function predictionScore({ count }: Basis, components: number): number {
  return count + components - 1;
}

function plsRotation({ directions, coefficients }: PlsFit, rows: number): Matrix {
  const { rows: count, columns } = directions;
  const rotation = createMatrix(2 * count, columns);
  const total = Math.sqrt(dot(coefficients, coefficients)) || 1;
  const prediction = new Float64Array(columns);
  let squares = 0;
  for (let k = 0; k < count; k++) {
    const share = coefficients[k] / total;
    squares += share ** 2;
    const toUnitVariance = Math.sqrt((rows - 1) / (squares || 1));
    for (let j = 0; j < columns; j++) {
      const entry = directions.values[k * columns + j];
      prediction[j] += share * entry;
      rotation.values[k * columns + j] = entry * Math.sqrt(rows - 1);
      rotation.values[(count + k) * columns + j] = prediction[j] * toUnitVariance;
    }
  }
  return rotation;
}

/** Whether learning the scores looks at the response, so that each fold must do it again. */
export function seesResponse({ kind }: Basis): boolean {
  return kind === "pls";
}

export function learnScores(
  kernels: Kernels,
  basis: Basis,
  view: View,
  target: Target,
  rows: Int32Array,
): Scores {
  if (!seesResponse(basis)) return { values: view.scores };
  const rotation = plsRotation(fitPls(kernels, view, target, rows, basis.count), rows.length);
  return { values: kernels.project(view.scores, rotation), rotation };
}
