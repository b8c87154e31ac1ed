import type { Matrix } from "../src/core/matrix";
import { cholesky, invert, solveSymmetric, whitening } from "./cholesky";
import type { Eigenpairs, Tridiagonal } from "./eigen";
import { checkEigenRoom, tridiagonal } from "./eigen";
import { jsMachine } from "./js-machine";
import { leadingOfProducts, leadingPairs } from "./leading";
import { type Workspace, withWorkspace } from "./machine";
import {
  type FixedProblem,
  fitPenalized,
  inverseFactor,
  type NormalEquations,
  type PenalizedFits,
  type PenalizedProblem,
  solvePenalized,
} from "./penalized";
import { type PlsDirections, pls } from "./pls";
import { columnMeans, combineRows, crossProducts, project, rowProducts } from "./products";
import { type SimplexOptions, type SimplexSolution, simplexWeights } from "./simplex";
import type { Decay } from "./surface";
import { covariances } from "./surface";
import { wasmMachine } from "./wasm-machine";

export type Backend = "wasm" | "js";

/**
 * The numerical core. A call keeps nothing and changes none of its arguments.
 * Below, A is `data` with `mean` taken from each row.
 */
export interface Kernels {
  columnMeans(data: Matrix): Float64Array;
  /** AᵀA */
  crossProducts(data: Matrix, mean?: Float64Array): Matrix;
  /** A·diag(scales)²·Aᵀ */
  rowProducts(data: Matrix, mean: Float64Array, scales: Float64Array): Matrix;
  /** A·directionsᵀ. A row's result does not depend on the other rows, or on the back end. */
  project(data: Matrix, directions: Matrix, mean?: Float64Array): Matrix;
  /** weights·A */
  combineRows(weights: Matrix, data: Matrix, mean?: Float64Array): Matrix;
  /** The `count` leading eigenpairs. */
  eigen(symmetric: Matrix, count: number): Eigenpairs;
  /** Throws if there would be no room for those of a matrix of this size. */
  checkEigenRoom(size: number, count: number): void;
  /** Those of diag(scales)·AᵀA·diag(scales), which it never forms. None if they come too slowly. */
  leadingOfProducts(
    data: Matrix,
    mean: Float64Array,
    scales: Float64Array,
    count: number,
  ): Eigenpairs | undefined;
  /** The upper U with UᵀU = symmetric. A row whose squared pivot is at most its floor is zero. */
  cholesky(symmetric: Matrix, floors?: Float64Array): Matrix;
  /** U⁻ᵀ for that factor, in blocks. It whitens: U⁻ᵀ·symmetric·U⁻¹ = I. None unless positive definite. */
  whitening(symmetric: Matrix): Matrix | undefined;
  /** The inverse, likewise. */
  invert(symmetric: Matrix): Matrix | undefined;
  /** For each row r of `rights`, the x with symmetric·x = r. A dependent column gets 0. */
  solveSymmetric(symmetric: Matrix, rights: Matrix): Matrix;
  /** A similar tridiagonal matrix, by reflections that leave the last coordinate alone. */
  tridiagonal(symmetric: Matrix): Tridiagonal;
  /** Partial least squares, from the centred cross-products of [X | y]. */
  pls(gram: Matrix, count: number): PlsDirections;
  /** Of a surface, between each point (down) and each landmark (across), and then times whiteningᵀ. */
  covariances(decay: Decay, points: Matrix, landmarks: Matrix, whitening?: Matrix): Matrix;
  /** Penalized fits, with the search for τ. */
  fitPenalized(equations: NormalEquations, problems: readonly PenalizedProblem[]): PenalizedFits;
  /** Only the coefficients, by Cholesky, where τ is known. */
  solvePenalized(equations: NormalEquations, problems: readonly FixedProblem[]): Matrix;
  /** The L⁻¹ of a problem's system, spread over all columns: a row z has leverage ‖L⁻¹z‖². */
  inverseFactor(equations: NormalEquations, problem: FixedProblem): Matrix;
  /** Minimizes ‖errors·ω‖² over ω ≥ 0, Σω = 1. */
  simplexWeights(errors: Matrix, options?: SimplexOptions): SimplexSolution;
}

function bindKernels(backend: Backend): Kernels {
  const machine = backend === "wasm" ? wasmMachine : jsMachine;
  function bind<Arguments extends unknown[], Result>(
    kernel: (space: Workspace, ...rest: Arguments) => Result,
  ): (...rest: Arguments) => Result {
    return (...rest) => withWorkspace(machine(), (space) => kernel(space, ...rest));
  }
  return {
    columnMeans: bind(columnMeans),
    crossProducts: bind(crossProducts),
    rowProducts: bind(rowProducts),
    project: bind(project),
    combineRows: bind(combineRows),
    eigen: bind(leadingPairs),
    checkEigenRoom: bind(checkEigenRoom),
    leadingOfProducts: bind(leadingOfProducts),
    cholesky: bind(cholesky),
    whitening: bind(whitening),
    solveSymmetric: bind(solveSymmetric),
    invert: bind(invert),
    tridiagonal: bind(tridiagonal),
    pls: bind(pls),
    covariances: bind(covariances),
    fitPenalized: bind(fitPenalized),
    solvePenalized: bind(solvePenalized),
    inverseFactor: bind(inverseFactor),
    simplexWeights: bind(simplexWeights),
  };
}

const bound: Partial<Record<Backend, Kernels>> = {};

/** Always the same functions, since V8 drops the optimized code of a caller when its callee dies. */
export function kernelsFor(backend: Backend): Kernels {
  bound[backend] ??= bindKernels(backend);
  return bound[backend];
}
