// The scores that candidates are built on: a view's principal components, or its PLS scores.
import type { Kernels } from "../../bindings/kernels";
import { createMatrix, type Matrix, rowOf, scaleColumns } from "../../bindings/matrix";
import type { PlsDirections } from "../../bindings/pls";
import { dot } from "../base/statistics";
import type { View } from "./views";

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

export interface PlsFit extends PlsDirections {
  /** Of the view's scores and then of the response, over the rows learned from. */
  readonly means: Float64Array;
}

/** PLS on some rows, within the span of the view's components. Directions apply to their scores. */
export function fitPls(
  kernels: Kernels,
  { scores, explained }: View,
  response: Float64Array,
  rows: Int32Array,
  count: number,
): PlsFit {
  const size = scores.columns;
  const joined = createMatrix(rows.length, size + 1);
  let largest = 0;
  for (let i = 0; i < rows.length; i++) {
    joined.values.set(rowOf(scores, rows[i]), i * (size + 1));
    joined.values[i * (size + 1) + size] = response[rows[i]];
    largest = Math.max(largest, Math.abs(response[rows[i]]));
  }
  // PLS weighs each component by its own spread, which the scores have lost.
  const spreads = Float64Array.of(...explained.map(Math.sqrt), 1 / (largest || 1));
  const means = kernels.columnMeans(joined);
  const centre = means.map((mean, k) => mean * spreads[k]);
  const gram = kernels.crossProducts(scaleColumns(joined, spreads), centre);
  const { directions, coefficients } = kernels.pls(gram, count);
  return {
    directions: scaleColumns(directions, spreads),
    coefficients: coefficients.map((value) => value / spreads[size]),
    means,
  };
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
  response: Float64Array,
  rows: Int32Array,
): Scores {
  if (!seesResponse(basis)) return { values: view.scores };
  const rotation = plsRotation(fitPls(kernels, view, response, rows, basis.count), rows.length);
  return { values: kernels.project(view.scores, rotation), rotation };
}
