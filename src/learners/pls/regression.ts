// Partial least squares, within the span of a preprocessing's principal components.
import type { Kernels } from "../../../bindings/kernels";
import type { PlsDirections } from "../../../bindings/pls";
import type { Target } from "../../averaging/target";
import { createMatrix, rowOf, scaleColumns } from "../../core/matrix";
import type { Preprocessing } from "../../pca/scores";

export interface PlsFit extends PlsDirections {
  /** Of the preprocessing's scores and then of the target, over the rows learned from. */
  readonly means: Float64Array;
}

/** Directions apply to the preprocessing's scores. */
export function fitPls(
  kernels: Kernels,
  { scores, explained }: Preprocessing,
  target: Target,
  rows: Int32Array,
  count: number,
): PlsFit {
  const size = scores.columns;
  const table = createMatrix(rows.length, size + 1);
  let largest = 0;
  for (let i = 0; i < rows.length; i++) {
    table.values.set(rowOf(scores, rows[i]), i * (size + 1));
    table.values[i * (size + 1) + size] = target.values[rows[i]];
    largest = Math.max(largest, Math.abs(target.values[rows[i]]));
  }
  // PLS weighs each component by its spread, which the scores have lost.
  const spreads = Float64Array.of(...explained.map(Math.sqrt), 1 / (largest || 1));
  const means = kernels.columnMeans(scaleColumns(table, spreads));
  const products = kernels.crossProducts(table, means);
  const { directions, coefficients } = kernels.pls(products, count);
  return {
    directions: scaleColumns(directions, spreads),
    coefficients: coefficients.map((value) => value / spreads[size]),
    means: means.map((value, k) => value / spreads[k]),
  };
}
