// The sandwich smoother of a covariance, S·C·S with S a penalized spline (Xiao and others, 2016).
import type { Kernels, Operand } from "../../bindings/kernels";
import { copyOf, diagonalOf, scaleColumns, scaleRows } from "../core/matrix";
import { unitGrid } from "../preprocess/grid";
import { basisMatrix, curvaturePenalty } from "./bspline";
import type { Covariance, Eigenfunctions } from "./covariance";
import { diagonalSmoother, shrinkageByGcv } from "./spline-smoother";

const MOST_KNOTS = 35;

export function smoothedCovariance(
  kernels: Kernels,
  curves: Operand,
  mean: Float64Array,
  grid: Float64Array,
  weights: Float64Array,
): Covariance {
  const knots = Math.min(MOST_KNOTS, Math.floor(grid.length / 2));
  const splines = basisMatrix(unitGrid(grid), knots);
  const roots = weights.map(Math.sqrt);
  const metric = kernels.crossProducts(scaleRows(copyOf(splines), roots));
  const smoother = diagonalSmoother(kernels, metric, curvaturePenalty(knots));
  const functions = kernels.project(smoother.coefficients, splines);

  const coordinates = kernels.project(curves, scaleColumns(copyOf(functions), weights), mean);
  const products = kernels.crossProducts(coordinates);
  const total = kernels.sumOfSquares(curves, mean, roots);
  const shrinkage = shrinkageByGcv(smoother, diagonalOf(products), total, grid.length);
  scaleRows(scaleColumns(products, shrinkage), shrinkage);
  return {
    size: products.rows,
    trace: diagonalOf(products).reduce((a, b) => a + b),
    leading(count: number): Eigenfunctions {
      const { values, vectors } = kernels.eigen(products, count);
      return { values, functions: kernels.combineRows(vectors, functions) };
    },
  };
}
