// The covariance of a smooth surface between two points at the distance r: exp(−r²), or Matérn's
// of order 3/2, (1 + r)·exp(−r).
import { heap } from "./heap";

/** Adding this rounds to a whole number. */
const ROUNDER = 6755399441055744 + 1023;
const LN2_HIGH = 0.6931471803691238;
const LN2_LOW = 1.9082149292705877e-10;

/** 2⁻ᵏ, as far as exp(−200) needs. */
const HALVINGS = Float64Array.from({ length: 290 }, (_, k) => 1 / Number(1n << BigInt(k)));

/**
 * exp(x) for x up to about zero, and no less than exp(−200): a power of two, times Taylor's series
 * for what is left. It rounds at each step as its twin does, and so gives the same bits.
 */
function exponential(given: f64): f64 {
  const x = given < -200 ? -200 : given;
  const k = ROUNDER - (ROUNDER + Math.LOG2E * x);
  const r = x + k * LN2_HIGH + k * LN2_LOW;
  const r2 = r * r;
  const r4 = r2 * r2;
  const low = 1 + r + r2 * (1 / 2 + (1 / 6) * r);
  const middle = 1 / 24 + (1 / 120) * r + r2 * (1 / 720 + (1 / 5040) * r);
  const high = 1 / 40320 + (1 / 362880) * r + r2 * (1 / 3628800 + (1 / 39916800) * r);
  const tail = high + r4 * (1 / 479001600);
  return (low + r4 * (middle + r4 * tail)) * HALVINGS[k | 0];
}

/** From r² as dot products give it, which rounding may have made negative. */
export function covarianceAt(rounded: f64, isMatern: bool): f64 {
  const squared = rounded > 0 ? rounded : 0;
  const exponent = isMatern ? Math.sqrt(squared) : squared;
  return exponential(-exponent) * (isMatern ? 1 + exponent : 1);
}

/**
 * Turns one point's dot products with some others into its covariances with them. `square` and
 * `squares` are the points' squared norms.
 */
export function covariancesOfProducts(
  row: i32,
  square: f64,
  squares: i32,
  length: i32,
  isMatern: bool,
): void {
  const memory = heap;
  for (let j = 0; j < length; j++) {
    memory[row + j] = covarianceAt(square + memory[squares + j] - 2 * memory[row + j], isMatern);
  }
}
