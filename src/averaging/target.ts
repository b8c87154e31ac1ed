// What learners are fitted to.

import { createMatrix, type Matrix } from "../core/matrix";

/** A row for each training row, and a column for each output: one for a number, and an indicator for each class. */
export type Target = Matrix;

/** The target less some outputs: `rows`, by candidates and within those by outputs. Given errors, it gives back the outputs. */
export function targetLess({ columns, values }: Target, rows: Int32Array, outputs: Matrix): Matrix {
  const result = createMatrix(outputs.rows, outputs.columns);
  for (let i = 0, at = 0; i < rows.length; i++) {
    for (let column = 0; column < outputs.columns; column++, at++)
      result.values[at] = values[rows[i] * columns + (column % columns)] - outputs.values[at];
  }
  return result;
}
