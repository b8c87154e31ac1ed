// Cholesky factorization A = UᵀU by rows, which drops a column that depends on earlier ones.
import { addCombination, clear, dot, heap, scale } from "primitives";

/**
 * Factors rows `from` to `to`, the earlier ones being done. Rows are `width` long, and entries
 * past the matrix's own columns are right-hand sides, which come out multiplied by U⁻ᵀ.
 * A row whose squared pivot is at most its floor becomes zero, as do all once `maxRank` are kept.
 * Returns how many it kept.
 */
export function factorRows(
  matrix: i32,
  width: i32,
  from: i32,
  to: i32,
  floors: i32,
  maxRank: i32,
): i32 {
  let rank = 0;
  for (let k = from; k < to; k++) {
    const row = matrix + k * width + k;
    addCombination(row, -1, matrix + k, width, matrix + k, width, k, width - k);
    if (rank < maxRank && heap[row] > heap[floors + k]) {
      scale(row, 1 / Math.sqrt(heap[row]), width - k);
      rank++;
    } else {
      clear(row, width - k);
    }
  }
  return rank;
}

/**
 * Solves the first `count` rows of U·x = z, with z in column `size` of the factor.
 * Entries `count` to `size` of x are given. A dropped column gets zero.
 */
export function substituteBack(factor: i32, width: i32, count: i32, size: i32, x: i32): void {
  for (let k = count - 1; k >= 0; k--) {
    const row = factor + k * width;
    const rest = heap[row + size] - dot(row + k + 1, x + k + 1, size - k - 1);
    heap[x + k] = heap[row + k] > 0 ? rest / heap[row + k] : 0;
  }
}
