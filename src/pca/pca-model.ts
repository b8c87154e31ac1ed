// The PCA model of a curve: its mean and a few components, with noise about them. It fills in
// missing points, and judges whether a new curve is like the training ones.

import { type Kernels, withScope } from "../../bindings/kernels";
import { type Matrix, rowOf, rowRange, scaleRows, selectRows } from "../core/matrix";
import { dot, sum } from "../core/statistics";
import {
  type Covariance,
  covarianceOfRowProducts,
  productsOfSome,
  sampleCovariance,
} from "./covariance";

export const MOST_COMPONENTS = 10;
const LEAST_VARIANCE = 1e-12;
/** A PCA model is learned from at most this many rows, or the smaller number on a long grid. */
const MOST_ROWS = 2000;
const MOST_ROWS_IF_LONG = 400;

export interface PcaModel {
  readonly mean: Float64Array;
  /** Orthonormal rows. */
  readonly components: Matrix;
  readonly variances: Float64Array;
  /** The variance of a point about the components. */
  readonly noise: number;
}

/** Rows spread evenly over all of them. */
export function evenSample(rows: number, most: number): Int32Array {
  const sample = new Int32Array(Math.min(rows, most));
  for (let i = 0; i < sample.length; i++) sample[i] = Math.floor((i * rows) / sample.length);
  return sample;
}

export function rowsForPca({ rows, columns }: Matrix): Int32Array {
  return evenSample(rows, columns > MOST_ROWS_IF_LONG ? MOST_ROWS_IF_LONG : MOST_ROWS);
}

/** Enough is left outside the components for the residuals to mean something. */
function componentCount(rows: number, points: number): number {
  return Math.max(1, Math.min(MOST_COMPONENTS, Math.floor(rows / 3), Math.floor(points / 2)));
}

function pcaModelOf(
  covariance: Covariance,
  mean: Float64Array,
  rows: number,
  count: number,
): PcaModel {
  const { values, functions } = covariance.leading(Math.min(count, covariance.size));
  const kept = values.filter((value) => value > LEAST_VARIANCE * values[0]);
  const components = rowRange(functions, 0, kept.length);
  // Each to unit length, and mostly positive.
  const factorOf = (component: Float64Array): number =>
    (sum(component) < 0 ? -1 : 1) / Math.sqrt(dot(component, component));
  scaleRows(
    components,
    kept.map((_, k) => factorOf(rowOf(components, k))),
  );
  const left = Math.max(covariance.trace - sum(kept), LEAST_VARIANCE * covariance.trace);
  const variances = kept.map((value) => value / (rows - 1));
  return { mean, components, variances, noise: left / (rows - 1) / (mean.length - kept.length) };
}

/** Learns the PCA model of any subset of these curves. On a long grid, subsets share work. */
export function pcaLearner(
  kernels: Kernels,
  curves: Matrix,
  most = MOST_COMPONENTS,
): (rows?: Int32Array) => PcaModel {
  const ones = new Float64Array(curves.columns).fill(1);
  const count = Math.min(most, componentCount(curves.rows, curves.columns));
  const isWide = curves.rows < curves.columns;
  const products = isWide && kernels.keeping.rowProducts(curves, kernels.columnMeans(curves), ones);
  return (rows = evenSample(curves.rows, Infinity)) =>
    withScope(kernels, (scoped) => {
      const some = scoped.keep(rows.length === curves.rows ? curves : selectRows(curves, rows));
      const mean = scoped.columnMeans(some);
      const covariance = products
        ? covarianceOfRowProducts(scoped, productsOfSome(scoped, products, rows), some, mean)
        : sampleCovariance(scoped, some, mean, ones);
      return pcaModelOf(covariance, mean, Math.max(rows.length, 2), count);
    });
}

export function learnPcaModel(kernels: Kernels, curves: Matrix, most = MOST_COMPONENTS): PcaModel {
  return pcaLearner(kernels, selectRows(curves, rowsForPca(curves)), most)();
}
