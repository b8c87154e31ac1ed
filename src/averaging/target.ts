// What learners are fitted to. This is the one place that knows how a row's weight acts.

import type { Kernels } from "../../bindings/kernels";
import type { Matrix } from "../core/matrix";
import { asRow, copyOf, createMatrix, scaleRows, transposed } from "../core/matrix";
import { sum } from "../core/statistics";
import { dividedBy, valuesAt } from "../core/vector";

export interface Target {
  /** For every training row. */
  readonly values: Float64Array;
  /** Each row's precision, as in weighted least squares. A row with 0 is predicted, but not fitted. */
  readonly weights?: Float64Array;
  /** How many classes there are, if the values are classes' places. Rows then have no weights. */
  readonly classes?: number;
}

/** A candidate has one output for a number, and one for each class. */
export function outputsOf({ classes = 1 }: Target): number {
  return classes;
}

/**
 * The target less some outputs: `rows`, by candidates and within those by outputs. A class's target
 * is 1 in its own rows and 0 elsewhere. Given errors, it gives back the outputs.
 */
export function targetLess(target: Target, rows: Int32Array, outputs: Matrix): Matrix {
  const { values, classes } = target;
  const result = createMatrix(outputs.rows, outputs.columns);
  for (let i = 0, at = 0; i < rows.length; i++) {
    const value = values[rows[i]];
    for (let column = 0; column < outputs.columns; column++, at++) {
      const wanted = classes ? Number(column % classes === value) : value;
      result.values[at] = wanted - outputs.values[at];
    }
  }
  return result;
}

export function weightOfRow({ weights }: Target, row: number): number {
  return weights ? weights[row] : 1;
}

export function rowsThatCount({ weights }: Target, rows: Int32Array): Int32Array {
  return weights ? rows.filter((row) => weights[row] > 0) : rows;
}

/** `matrix` has a row for each of `rows`. The result's plain sums of squares are its weighted ones. */
export function weighRows({ weights }: Target, rows: Int32Array, matrix: Matrix): Matrix {
  if (!weights) return matrix;
  return scaleRows(
    copyOf(matrix),
    Float64Array.from(rows, (row) => Math.sqrt(weights[row])),
  );
}

export function weighValues(target: Target, rows: Int32Array, values: Float64Array): Float64Array {
  return weighRows(target, rows, { rows: rows.length, columns: 1, values }).values;
}

/** For a symmetric matrix, with a row and a column for each of `rows`. */
export function weighSquare(target: Target, rows: Int32Array, matrix: Matrix): Matrix {
  if (!target.weights) return matrix;
  return weighRows(target, rows, transposed(weighRows(target, rows, matrix)));
}

/** The weighted means of a matrix's columns, and the weighted cross-products about them. */
export function centredMoments(
  kernels: Kernels,
  { weights }: Target,
  rows: Int32Array,
  matrix: Matrix,
): { means: Float64Array; products: Matrix } {
  if (!weights) {
    const means = kernels.columnMeans(matrix);
    return { means, products: kernels.crossProducts(matrix, means) };
  }
  const chosen = valuesAt(weights, rows);
  const total = sum(chosen);
  const means = dividedBy(kernels.combineRows(asRow(chosen), matrix).values, total);
  const values = matrix.values.map((value, at) => value - means[at % matrix.columns]);
  const centred = scaleRows({ ...matrix, values }, chosen.map(Math.sqrt));
  return { means, products: kernels.crossProducts(centred) };
}
