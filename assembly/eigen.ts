// The symmetric eigenproblem: tridiagonal reduction, then QL on as little of it as will do.
import { clear, heap, PANEL_WIDTH, reflectPanel, scale } from "primitives";
import { largestMagnitude, qlScratch, ROUNDING, tridiagonalPairs } from "./ql";
import { tridiagonalize, tridiagonalScratch } from "./tridiagonal";

export function eigenScratch(size: i32): i32 {
  return qlScratch(size) + tridiagonalScratch(size) + 2 * size;
}

/** Sturm's count of the eigenvalues above `level`. */
function countAbove(diagonal: i32, off: i32, size: i32, level: f64): i32 {
  let count = 0;
  let pivot: f64 = 1;
  for (let i = 0; i < size; i++) {
    pivot = heap[diagonal + i] - level - (heap[off + i] * heap[off + i]) / pivot;
    if (pivot > 0) count++;
    else if (pivot > -1e-290) pivot = -1e-290;
  }
  return count;
}

/**
 * The reduction is a Lanczos process from the last row, so the leading vectors usually die away
 * long before the first. This solves the rows from `cut` on, and returns whether their pairs are
 * the whole matrix's leading ones.
 */
function solveTail(
  diagonal: i32,
  off: i32,
  size: i32,
  cut: i32,
  count: i32,
  values: i32,
  vectors: i32,
  scratch: i32,
): bool {
  const tail = size - cut;
  clear(vectors, count * size);
  if (
    !tridiagonalPairs(diagonal + cut, off + cut, tail, count, values, vectors + cut, size, scratch)
  ) {
    return false;
  }
  if (cut === 0) return true;
  const rounding = 4 * ROUNDING * largestMagnitude(values, count);
  for (let k = 0; k < count; k++) {
    if (Math.abs(heap[off + cut] * heap[vectors + k * size + cut]) > rounding) return false;
  }
  return countAbove(diagonal, off, size, heap[values + count - 1] - 16 * rounding) === count;
}

function undoReduction(matrix: i32, size: i32, vectors: i32, count: i32, panel: i32): void {
  for (let done = 0; done < count; done += PANEL_WIDTH) {
    const width = count - done < PANEL_WIDTH ? count - done : PANEL_WIDTH;
    clear(panel, PANEL_WIDTH * size);
    for (let k = 0; k < width; k++) {
      const vector = vectors + (done + k) * size;
      for (let i = 0; i < size; i++) heap[panel + i * PANEL_WIDTH + k] = heap[vector + i];
    }
    for (let i = 2; i < size; i++) reflectPanel(panel, matrix + i * size, i);
    for (let k = 0; k < width; k++) {
      const vector = vectors + (done + k) * size;
      for (let i = 0; i < size; i++) heap[vector + i] = heap[panel + i * PANEL_WIDTH + k];
    }
  }
}

/**
 * The `count` largest eigenvalues of a finite symmetric matrix, and their vectors as rows.
 * Destroys the matrix. Returns whether it converged.
 */
export function eigen(
  matrix: i32,
  size: i32,
  count: i32,
  values: i32,
  vectors: i32,
  scratch: i32,
): bool {
  if (count === 0) return true;
  const diagonal = scratch + qlScratch(size);
  const off = diagonal + size;

  // At unit scale, no square overflows and none that matters underflows.
  const unit = Math.max(largestMagnitude(matrix, size * size), 1e-305);
  scale(matrix, 1 / unit, size * size);
  tridiagonalize(matrix, size, size, diagonal, off, off + size);

  for (let tail = 3 * count + 12; ; tail *= 2) {
    const cut = 3 * tail < 2 * size ? size - tail : 0;
    if (solveTail(diagonal, off, size, cut, count, values, vectors, scratch)) break;
    if (cut === 0) return false;
  }
  scale(values, unit, count);
  undoReduction(matrix, size, vectors, count, scratch);
  return true;
}
