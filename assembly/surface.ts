// The covariance of a smooth surface between two points at the distance r: exp(−r²), or Matérn's
// of order 3/2, (1 + r)·exp(−r).
import { exponentiate, heap } from "primitives";

/**
 * Turns one point's dot products with some others into its covariances with them. `square` and
 * `squares` are the points' squared norms. Scratch: `length`.
 */
export function covariancesOfProducts(
  row: i32,
  square: f64,
  squares: i32,
  length: i32,
  isMatern: bool,
  scratch: i32,
): void {
  for (let j = 0; j < length; j++) {
    const rounded = square + heap[squares + j] - 2 * heap[row + j];
    const squared = rounded > 0 ? rounded : 0;
    const exponent = isMatern ? Math.sqrt(squared) : squared;
    heap[row + j] = -exponent;
    heap[scratch + j] = 1 + exponent;
  }
  exponentiate(row, 0, length);
  for (let j = 0; j < length && isMatern; j++) heap[row + j] *= heap[scratch + j];
}
