// The shape of a curve: its mean and a few components, with noise about them. It fills in missing
// points, and judges whether a new curve is like the training ones.
import type { Kernels } from "../../bindings/kernels";
import {
  createMatrix,
  type Matrix,
  rowOf,
  rowRange,
  scaleRows,
  selectRows,
} from "../../bindings/matrix";
import { dot, sum } from "../base/statistics";
import { type Covariance, sampleCovariance, traceOf } from "./covariance";

export const MOST_COMPONENTS = 10;
const LEAST_VARIANCE = 1e-12;
/** A shape is learned from at most this many rows, or the smaller number if the grid is long. */
const MOST_ROWS = 2000;
const MOST_ROWS_IF_LONG = 400;

export interface Shape {
  readonly mean: Float64Array;
  /** Orthonormal rows. */
  readonly components: Matrix;
  readonly variances: Float64Array;
  /** The variance of a point about the components. */
  readonly noise: number;
}

/** Rows spread evenly over all of them. */
export function evenSample(rows: number, most: number): Int32Array {
  const count = Math.min(rows, most);
  return new Int32Array(count).map((_, i) => Math.floor((i * rows) / count));
}

export function rowsForShape({ rows, columns }: Matrix): Int32Array {
  return evenSample(rows, columns > MOST_ROWS_IF_LONG ? MOST_ROWS_IF_LONG : MOST_ROWS);
}

/** Enough is left outside the components for the residuals to mean something. */
function shapeSize(rows: number, points: number): number {
  return Math.max(1, Math.min(MOST_COMPONENTS, Math.floor(rows / 3), Math.floor(points / 2)));
}

function shapeOf(covariance: Covariance, mean: Float64Array, rows: number, count: number): Shape {
  const { values, functions } = covariance.leading(Math.min(count, covariance.size));
  const kept = values.filter((value) => value > LEAST_VARIANCE * values[0]);
  const components = rowRange(functions, 0, kept.length);
  // Each to unit length, and mostly positive.
  const factorOf = (own: Float64Array): number =>
    (sum(own) < 0 ? -1 : 1) / Math.sqrt(dot(own, own));
  scaleRows(
    components,
    kept.map((_, k) => factorOf(rowOf(components, k))),
  );
  const left = Math.max(covariance.trace - sum(kept), LEAST_VARIANCE * covariance.trace);
  const variances = kept.map((value) => value / (rows - 1));
  return { mean, components, variances, noise: left / (rows - 1) / (mean.length - kept.length) };
}

/** From the rows × rows products of all the curves about any centre. */
function covarianceOfSome(
  kernels: Kernels,
  all: Matrix,
  some: Matrix,
  rows: Int32Array,
  mean: Float64Array,
): Covariance {
  const size = rows.length;
  const products = createMatrix(size, size);
  const { values } = products;
  for (let i = 0; i < size; i++) {
    const source = rowOf(all, rows[i]);
    for (let j = 0; j < size; j++) values[i * size + j] = source[rows[j]];
  }
  const means = kernels.columnMeans(products);
  const overall = sum(means) / size;
  for (let i = 0; i < size; i++) {
    const shift = overall - means[i];
    for (let j = 0; j < size; j++) values[i * size + j] += shift - means[j];
  }
  return {
    size,
    trace: traceOf(products),
    leading(count) {
      const pairs = kernels.eigen(products, count);
      return { values: pairs.values, functions: kernels.combineRows(pairs.vectors, some, mean) };
    },
  };
}

/** Learns the shape of some of these curves. Wide ones share the work that every set repeats. */
export function shapeLearner(
  kernels: Kernels,
  curves: Matrix,
  most = MOST_COMPONENTS,
): (rows?: Int32Array) => Shape {
  const ones = new Float64Array(curves.columns).fill(1);
  const count = Math.min(most, shapeSize(curves.rows, curves.columns));
  const isWide = curves.rows < curves.columns;
  const products = isWide && kernels.rowProducts(curves, kernels.columnMeans(curves), ones);
  return (rows = evenSample(curves.rows, Infinity)) => {
    const some = rows.length === curves.rows ? curves : selectRows(curves, rows);
    const mean = kernels.columnMeans(some);
    const covariance = products
      ? covarianceOfSome(kernels, products, some, rows, mean)
      : sampleCovariance(kernels, some, mean, ones);
    return shapeOf(covariance, mean, Math.max(rows.length, 2), count);
  };
}

export function learnShape(kernels: Kernels, curves: Matrix, most = MOST_COMPONENTS): Shape {
  return shapeLearner(kernels, selectRows(curves, rowsForShape(curves)), most)();
}
