// A lower Cholesky factor that gains and loses rows, in O(size²) each.
import { addScaled, copy, dot, heap } from "primitives";

function substituteForward(factor: i32, stride: i32, size: i32, x: i32): void {
  for (let i = 0; i < size; i++) {
    const row = factor + i * stride;
    heap[x + i] = (heap[x + i] - dot(row, x, i)) / heap[row + i];
  }
}

/** Solves L·Lᵀ·x = b in place. */
export function solveFactored(factor: i32, stride: i32, size: i32, x: i32): void {
  substituteForward(factor, stride, size, x);
  for (let i = size - 1; i >= 0; i--) {
    const row = factor + i * stride;
    heap[x + i] /= heap[row + i];
    addScaled(x, -heap[x + i], row, i);
  }
}

/** Row `size` holds the matrix's new row, and becomes the factor's. */
export function appendRow(factor: i32, stride: i32, size: i32, leastPivot: f64): void {
  const row = factor + size * stride;
  substituteForward(factor, stride, size, row);
  heap[row + size] = Math.sqrt(Math.max(heap[row + size] - dot(row, row, size), leastPivot));
}

/** Removes a row and column of the matrix, and restores the triangle by plane rotations. */
export function removeRow(factor: i32, stride: i32, size: i32, position: i32): void {
  for (let i = position; i + 1 < size; i++) {
    copy(factor + i * stride, factor + (i + 1) * stride, i + 2);
  }
  for (let k = position; k + 1 < size; k++) {
    const corner = factor + k * stride + k;
    const radius = Math.sqrt(dot(corner, corner, 2));
    const cosine = heap[corner] / radius;
    const sine = heap[corner + 1] / radius;
    for (let i = k; i + 1 < size; i++) {
      const at = factor + i * stride + k;
      const left = heap[at];
      heap[at] = cosine * left + sine * heap[at + 1];
      heap[at + 1] = cosine * heap[at + 1] - sine * left;
    }
  }
}
