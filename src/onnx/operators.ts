// ONNX's operators, on matrices that have a row for each sample.

import { asColumn, type Matrix, rowSquares as squaresOfRows } from "../core/matrix";
import { apply, doubles, integers, type Operand, type Tensor, TYPE_CODES } from "./tensors";

export const add = (a: Operand, b: Operand): Tensor => apply("Add", [a, b]);
export const sub = (a: Operand, b: Operand): Tensor => apply("Sub", [a, b]);
export const mul = (a: Operand, b: Operand): Tensor => apply("Mul", [a, b]);
export const div = (a: Operand, b: Operand): Tensor => apply("Div", [a, b]);
export const abs = (x: Operand): Tensor => apply("Abs", [x]);
export const neg = (x: Operand): Tensor => apply("Neg", [x]);
export const exp = (x: Operand): Tensor => apply("Exp", [x]);
export const log = (x: Operand): Tensor => apply("Log", [x]);
export const sqrt = (x: Operand): Tensor => apply("Sqrt", [x]);
export const square = (x: Tensor): Tensor => mul(x, x);
export const sum = (terms: readonly Operand[]): Tensor => apply("Sum", terms);

/** Runtimes differ in what these make of NaN, so a row must be refused by some other sign. */
export const max = (...values: Operand[]): Tensor => apply("Max", values);
export const min = (...values: Operand[]): Tensor => apply("Min", values);

export const greater = (a: Operand, b: Operand): Tensor => apply("Greater", [a, b]);
export const less = (a: Operand, b: Operand): Tensor => apply("Less", [a, b]);
export const isNan = (x: Tensor): Tensor => apply("IsNaN", [x]);
export const not = (x: Tensor): Tensor => apply("Not", [x]);
export const asNumber = (x: Tensor): Tensor => apply("Cast", [x], { to: TYPE_CODES.float64 });

export function anyOf(conditions: readonly Tensor[]): Tensor {
  return conditions.reduce((a, b) => apply("Or", [a, b]));
}

export function where(condition: Tensor, then: Operand, otherwise: Operand): Tensor {
  return apply("Where", [condition, then, otherwise]);
}

export function clamp(x: Tensor, low = -Infinity, high = Infinity): Tensor {
  const above = low > -Infinity ? max(x, low) : x;
  return high < Infinity ? min(above, high) : above;
}

export function reshape(x: Tensor, shape: readonly number[]): Tensor {
  return apply("Reshape", [x, integers(shape)]);
}

export function columns(x: Tensor, from: number, to = from + 1): Tensor {
  return apply("Slice", [x, integers([from]), integers([to]), integers([1])]);
}

export function columnsAt(x: Tensor, places: ArrayLike<number>): Tensor {
  return apply("Gather", [x, integers(places)], { axis: 1 });
}

export function sideBySide(parts: readonly Tensor[]): Tensor {
  return apply("Concat", parts, { axis: 1 });
}

export const rowSums = (x: Tensor): Tensor => apply("ReduceSum", [x, integers([1])]);
export const rowLargest = (x: Tensor): Tensor => apply("ReduceMax", [x, integers([1])]);
export const rowLeast = (x: Tensor): Tensor => apply("ReduceMin", [x, integers([1])]);
export const rowSquares = (x: Tensor): Tensor => rowSums(square(x));

// Not MatMul, into which ONNX Runtime folds a neighbouring factor in single precision.
export const product = (a: Tensor, b: Tensor): Tensor => apply("Gemm", [a, b]);
export const times = (x: Tensor, matrix: Matrix): Tensor => product(x, doubles(matrix));

/** Each row's dot product with each row of `directions`. */
export function project(x: Tensor, directions: Matrix): Tensor {
  return apply("Gemm", [x, doubles(directions)], { transB: 1 });
}

export function weighted(x: Tensor, weights: ArrayLike<number>): Tensor {
  return times(x, asColumn(Float64Array.from(weights)));
}

/** The rows that meet a condition. The others become NaN. */
export function onlyWhere(condition: Tensor, x: Tensor): Tensor {
  return where(condition, x, NaN);
}

/** From each row to each of `points`. */
export function squaredDistances(x: Tensor, points: Matrix): Tensor {
  return max(sub(add(rowSquares(x), squaresOfRows(points)), project(mul(x, 2), points)), 0);
}
