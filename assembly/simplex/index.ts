// The weights on the simplex for a matrix of errors, and the same again without each fold.
import { clear, heap } from "primitives";
import {
  activeSetScratch,
  averageRow,
  minimize,
  scatterWeights,
  startActiveSet,
} from "./active-set";
import { gramScratch, omitRows, startGram } from "./gram";

/** At most rows + 1 columns are affinely independent. A few more may pass through. */
function largestSupport(rows: i32, columns: i32): i32 {
  const bound = rows < 2000 ? rows + 8 : 2008;
  return columns < bound ? columns : bound;
}

export function simplexScratch(rows: i32, columns: i32): i32 {
  const support = largestSupport(rows, columns);
  return 2 * columns + gramScratch(columns, support) + activeSetScratch(columns, support);
}

function addSquares(target: i32, row: i32, length: i32): void {
  for (let i = 0; i < length; i++) heap[target + i] += heap[row + i] * heap[row + i];
}

/**
 * Minimizes ‖Eω‖² + pricesᵀω. Then, for each fold (a run of rows that ends at `foldEnds[q]`), it
 * solves again without the fold and writes the fold's averaged errors to `heldOut`.
 * Returns whether every solve converged.
 */
export function simplexWeights(
  errors: i32,
  rows: i32,
  columns: i32,
  prices: i32,
  foldEnds: i32,
  folds: i32,
  weights: i32,
  heldOut: i32,
  scratch: i32,
): bool {
  const support = largestSupport(rows, columns);
  const norms = scratch;
  const vertex = norms + columns;
  const gramWork = vertex + columns;

  clear(norms, columns);
  for (let row = 0; row < rows; row++) addSquares(norms, errors + row * columns, columns);
  let best = 0;
  let bestValue: f64 = Infinity;
  for (let column = 0; column < columns; column++) {
    const value = heap[norms + column] + heap[prices + column];
    if (value < bestValue) {
      best = column;
      bestValue = value;
    }
    heap[norms + column] = Math.sqrt(heap[norms + column]);
  }

  startGram(errors, rows, columns, support, gramWork);
  startActiveSet(columns, support, prices, norms, gramWork + gramScratch(columns, support));
  clear(vertex, columns);
  heap[vertex + best] = 1;
  if (!minimize(vertex)) return false;
  clear(weights, columns);
  scatterWeights(weights);

  let from = 0;
  for (let fold = 0; fold < folds; fold++) {
    const to = heap[foldEnds + fold] as i32;
    omitRows(from, to);
    // The full solution is a near start, unless its columns are dependent without these rows.
    if (!minimize(weights) && !minimize(vertex)) return false;
    for (let row = from; row < to; row++) heap[heldOut + row] = averageRow(errors + row * columns);
    from = to;
  }
  return true;
}
