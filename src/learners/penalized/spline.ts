// One smooth term: a spline in Φ(score) that sums to zero, as one free column and penalized ones.
import type { Kernels } from "../../../bindings/kernels";
import { createMatrix, type Matrix, rowOf, rowRange } from "../../core/matrix";
import { combineBasis, curvaturePenalty, evaluateBasis } from "../../pca/bspline";

function basisSums(xi: Float64Array, knots: number): Float64Array {
  const sums = new Float64Array(knots + 4);
  const four = new Float64Array(4);
  for (let row = 0; row < xi.length; row++) {
    const first = evaluateBasis(xi[row], knots, four);
    for (let k = 0; k < 4; k++) sums[first + k] += four[k];
  }
  return sums;
}

/** Orthonormal rows that span all that is orthogonal to a non-negative vector. */
function orthogonalComplement(vector: Float64Array): Matrix {
  const size = vector.length;
  const norm = Math.hypot(...vector);
  const reflector = vector.map((value, i) => value / norm + (i === 0 ? 1 : 0));
  const complement = createMatrix(size - 1, size);
  for (let i = 1; i < size; i++) {
    for (let j = 0; j < size; j++) {
      const reflected = (reflector[i] * reflector[j]) / reflector[0];
      complement.values[(i - 1) * size + j] = (i === j ? 1 : 0) - reflected;
    }
  }
  return complement;
}

/**
 * A row of B-spline coefficients for each of the term's columns. The penalty is the identity on
 * all but the last, which is the free, straight one.
 */
export function learnSpline(kernels: Kernels, xi: Float64Array, knots: number): Matrix {
  const centred = orthogonalComplement(basisSums(xi, knots));
  const penalty = kernels.project(kernels.project(centred, curvaturePenalty(knots)), centred);
  const { values, vectors } = kernels.eigen(penalty, penalty.rows);
  const transform = kernels.combineRows(vectors, centred);
  for (let k = 0; k < transform.rows - 1; k++) {
    const row = rowOf(transform, k);
    for (let j = 0; j < row.length; j++) row[j] /= Math.sqrt(values[k]);
  }
  return transform;
}

const evenSplines = new WeakMap<Kernels, Matrix[]>();

/** The penalized columns alone, centred for evenly spread values, and so the same for any score. */
export function evenSpline(kernels: Kernels, knots: number): Matrix {
  const known = evenSplines.get(kernels) ?? [];
  evenSplines.set(kernels, known);
  if (!known[knots]) {
    const even = new Float64Array(1000).map((_, i) => (i + 0.5) / 1000);
    known[knots] = rowRange(learnSpline(kernels, even, knots), 0, knots + 2);
  }
  return known[knots];
}

export function writeSplineColumns(
  xi: Float64Array,
  transform: Matrix,
  design: Matrix,
  firstColumn: number,
): void {
  const { rows: width, columns: functions, values } = transform;
  const four = new Float64Array(4);
  for (let row = 0; row < xi.length; row++) {
    const first = evaluateBasis(xi[row], functions - 4, four);
    const at = row * design.columns + firstColumn;
    for (let k = 0; k < width; k++) {
      design.values[at + k] = combineBasis(four, values, k * functions + first);
    }
  }
}
