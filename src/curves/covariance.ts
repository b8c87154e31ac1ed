// The eigenproblem of W^½·C·W^½, set up in whichever of its two forms is smaller.
import type { Eigenpairs } from "../../bindings/eigen";
import type { Kernels } from "../../bindings/kernels";
import { type Matrix, rowOf } from "../../bindings/matrix";

/** From this many rows and points, a few components cost less than forming the matrix would. */
const LEAST_UNFORMED = 1000;
const SIZE_PER_COMPONENT = 50;

export interface Eigenfunctions {
  /** Of the sums of squares and products: not yet divided by n − 1. */
  readonly values: Float64Array;
  /** One in each row, in any scale. */
  readonly functions: Matrix;
}

export interface Covariance {
  /** The sum of all its eigenvalues. */
  readonly trace: number;
  leading(count: number): Eigenfunctions;
}

function traceOf({ rows, values }: Matrix): number {
  let trace = 0;
  for (let i = 0; i < rows; i++) trace += values[i * rows + i];
  return trace;
}

function unweighted({ values, vectors }: Eigenpairs, roots: Float64Array): Eigenfunctions {
  for (let k = 0; k < vectors.rows; k++) {
    const vector = rowOf(vectors, k);
    for (let j = 0; j < vector.length; j++) vector[j] /= roots[j];
  }
  return { values, functions: vectors };
}

/** From the points × points matrix of sums of products, which it overwrites. */
export function covarianceOfProducts(
  kernels: Kernels,
  products: Matrix,
  roots: Float64Array,
): Covariance {
  for (let i = 0; i < products.rows; i++) {
    const row = rowOf(products, i);
    for (let j = 0; j < row.length; j++) row[j] *= roots[i] * roots[j];
  }
  return {
    trace: traceOf(products),
    leading(count: number): Eigenfunctions {
      return unweighted(kernels.eigen(products, count), roots);
    },
  };
}

function formedCovariance(
  kernels: Kernels,
  curves: Matrix,
  mean: Float64Array,
  roots: Float64Array,
): Covariance {
  if (curves.rows >= curves.columns) {
    return covarianceOfProducts(kernels, kernels.crossProducts(curves, mean), roots);
  }
  const products = kernels.rowProducts(curves, mean, roots);
  return {
    trace: traceOf(products),
    leading(count: number): Eigenfunctions {
      const { values, vectors } = kernels.eigen(products, count);
      return { values, functions: kernels.combineRows(vectors, curves, mean) };
    },
  };
}

function weightedSquares(curve: Float64Array, mean: Float64Array, roots: Float64Array): number {
  let sum = 0;
  for (let t = 0; t < curve.length; t++) sum += ((curve[t] - mean[t]) * roots[t]) ** 2;
  return sum;
}

export function sampleCovariance(
  kernels: Kernels,
  curves: Matrix,
  mean: Float64Array,
  roots: Float64Array,
): Covariance {
  const size = Math.min(curves.rows, curves.columns);
  if (size < LEAST_UNFORMED) return formedCovariance(kernels, curves, mean, roots);

  let trace = 0;
  for (let row = 0; row < curves.rows; row++) {
    trace += weightedSquares(rowOf(curves, row), mean, roots);
  }
  let formed: Covariance | undefined;
  return {
    trace,
    leading(count: number): Eigenfunctions {
      const areFew = count * SIZE_PER_COMPONENT <= size;
      const pairs = areFew ? kernels.leadingOfProducts(curves, mean, roots, count) : undefined;
      if (pairs) return unweighted(pairs, roots);
      formed ??= formedCovariance(kernels, curves, mean, roots);
      return formed.leading(count);
    },
  };
}
