import type { Kernels } from "../../bindings/kernels";
import type { Matrix } from "../../bindings/matrix";

/** How curves become scores, as learned from some rows. */
export interface Basis {
  readonly kind: "pca";
  readonly mean: Float64Array;
  /** A row for each score. (curve − mean)·row has unit variance over the rows learned from. */
  readonly directions: Matrix;
  readonly eigenvalues: Float64Array;
  /** Each score's share of the curves' variance. */
  readonly explained: Float64Array;
}

export function scoresOf(kernels: Kernels, basis: Basis, curves: Matrix): Matrix {
  return kernels.project(curves, basis.directions, basis.mean);
}
