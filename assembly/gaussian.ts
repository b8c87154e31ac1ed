// The Gaussian kernel exp(−‖a − b‖²) at some landmarks, whitened by the landmarks' own matrix.
import { addCombination, clear, copy, dot, exponentiate, heap, scale } from "primitives";
import { factorRows } from "./cholesky";

/** Added to the landmarks' diagonal, so that two which coincide do no harm. */
const JITTER: f64 = 1e-7;

export function gaussianScratch(landmarks: i32, total: i32, dimensions: i32): i32 {
  return (dimensions + 1) * total + landmarks;
}

/**
 * `points` has `total` rows, and the first `landmarks` are the landmarks. Fills a row of `total`
 * for each landmark: the Cholesky factor U of their matrix, and then U⁻ᵀ times the kernel at each
 * further point.
 */
export function factorGaussian(
  points: i32,
  landmarks: i32,
  total: i32,
  dimensions: i32,
  factor: i32,
  scratch: i32,
): void {
  const coordinates = scratch;
  const halfSquares = coordinates + dimensions * total;
  const floors = halfSquares + total;
  for (let i = 0; i < total; i++) {
    const point = points + i * dimensions;
    heap[halfSquares + i] = -0.5 * dot(point, point, dimensions);
    for (let k = 0; k < dimensions; k++) heap[coordinates + k * total + i] = heap[point + k];
  }
  for (let i = 0; i < landmarks; i++) {
    const row = factor + i * total + i;
    const length = total - i;
    copy(row, halfSquares + i, length);
    addCombination(row, 1, points + i * dimensions, 1, coordinates + i, total, dimensions, length);
    scale(row, 2, length);
    exponentiate(row, 2 * heap[halfSquares + i], length);
    heap[row] = 1 + JITTER;
  }
  clear(floors, landmarks);
  factorRows(factor, total, 0, landmarks, floors, landmarks);
}
