// The eigenproblem of W^½·C·W^½, set up in whichever of its two forms is smaller.
import type { Kernels } from "../../bindings/kernels";
import { type Matrix, rowOf } from "../../bindings/matrix";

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
      const { values, vectors } = kernels.eigen(products, count);
      for (let k = 0; k < count; k++) {
        const vector = rowOf(vectors, k);
        for (let j = 0; j < vector.length; j++) vector[j] /= roots[j];
      }
      return { values, functions: vectors };
    },
  };
}

export function sampleCovariance(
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
