// Cubic B-splines on equally spaced knots over [0, 1]. With J interior knots there are J + 4.
import { createMatrix, type Matrix } from "../core/matrix";

/** Writes the four functions that are not zero at x, and returns the index of the first. */
export function evaluateBasis(x: number, knots: number, four: Float64Array): number {
  const position = x * (knots + 1);
  const first = Math.min(Math.floor(position), knots);
  const t = position - first;
  const s = 1 - t;
  four[0] = (s * s * s) / 6;
  four[1] = 2 / 3 - t * t * (1 - t / 2);
  four[2] = 2 / 3 - s * s * (1 - s / 2);
  four[3] = (t * t * t) / 6;
  return first;
}

/** The four values of `evaluateBasis` times the coefficients that start at `at`. */
export function combineBasis(four: Float64Array, coefficients: Float64Array, at: number): number {
  const low = four[0] * coefficients[at] + four[1] * coefficients[at + 1];
  return low + four[2] * coefficients[at + 2] + four[3] * coefficients[at + 3];
}

/** A row for each position in [0, 1], and a column for each function. */
export function basisMatrix(positions: Float64Array, knots: number): Matrix {
  const matrix = createMatrix(positions.length, knots + 4);
  const four = new Float64Array(4);
  for (let row = 0; row < matrix.rows; row++) {
    const first = evaluateBasis(positions[row], knots, four);
    matrix.values.set(four, row * matrix.columns + first);
  }
  return matrix;
}

/** ∫ b″·b″ᵀ over [0, 1]. Second derivatives are linear between knots, so this is exact. */
export function curvaturePenalty(knots: number): Matrix {
  const atLeft = [1, -2, 1, 0];
  const atRight = [0, 1, -2, 1];
  const size = knots + 4;
  const penalty = createMatrix(size, size);
  for (let i = 0; i < 4; i++) {
    for (let j = 0; j < 4; j++) {
      const same = atLeft[i] * atLeft[j] + atRight[i] * atRight[j];
      const crossed = atLeft[i] * atRight[j] + atRight[i] * atLeft[j];
      const integral = (same / 3 + crossed / 6) * (knots + 1) ** 3;
      for (let first = 0; first <= knots; first++) {
        penalty.values[(first + i) * size + first + j] += integral;
      }
    }
  }
  return penalty;
}
