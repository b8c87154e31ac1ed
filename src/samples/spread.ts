import type { Kernels } from "../../bindings/kernels";
import type { Matrix } from "../core/matrix";

/** The variance over the rows, at each point of the grid. */
export function pointVariances(kernels: Kernels, curves: Matrix): Float64Array {
  const { rows, columns, values } = curves;
  const mean = kernels.columnMeans(curves);
  const squares = new Float64Array(columns);
  for (let row = 0, at = 0; row < rows; row++) {
    for (let t = 0; t < columns; t++, at++) squares[t] += (values[at] - mean[t]) ** 2;
  }
  return squares.map((total) => total / (rows - 1));
}
