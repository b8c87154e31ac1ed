// T + τI for a positive semi-definite tridiagonal T, in O(size) for each τ.
// A "form" holds T's diagonal and then its off-diagonal, each `size + 1` long. The extra row is a
// border: for a penalized fit it is the response, and P(τ) is then the border's own pivot.
import { advancePivots, heap } from "primitives";

/** The scan covers ln τ from −16 to 12. Its last point repeats, as SIMD takes them in pairs. */
export const SCAN_POINTS: i32 = 57;
export const SCAN_LENGTH: i32 = 58;
export const SCAN_STEP: f64 = 0.5;

export function scanLogTau(point: i32): f64 {
  return -16 + SCAN_STEP * (point as f64);
}

export function formLength(size: i32): i32 {
  return 2 * (size + 1);
}

/** Fills `taus` with the scan's values of τ. */
export function fillScan(taus: i32): void {
  for (let point = 0; point < SCAN_POINTS; point++) {
    heap[taus + point] = Math.exp(scanLogTau(point));
  }
  heap[taus + SCAN_POINTS] = heap[taus + SCAN_POINTS - 1];
}

/** Pivots lie within 1e-7 to 1e10, so a product in this range survives sixteen more. */
function isFarFromOne(product: f64): bool {
  return product > 1e140 || product < 1e-190;
}

/** Passed in place of `logDets`, where only the pivots are wanted. */
export const NO_LOG_DETS: i32 = -1;

/** At every τ of the scan: the last pivot, and log det(I + T/τ). Scratch: one scan. */
export function scanForm(
  form: i32,
  size: i32,
  taus: i32,
  pivots: i32,
  logDets: i32,
  products: i32,
): void {
  const wantsLogDets = logDets !== NO_LOG_DETS;
  for (let point = 0; point < SCAN_LENGTH; point++) {
    heap[pivots + point] = 1;
    heap[products + point] = wantsLogDets ? 1 : 0;
    if (wantsLogDets) heap[logDets + point] = -(size as f64) * scanLogTau(point);
  }
  for (let k = 0; k < size; k++) {
    const off = heap[form + size + 1 + k];
    advancePivots(pivots, products, taus, SCAN_LENGTH, heap[form + k], off * off);
    const isLast = k === size - 1;
    if (!wantsLogDets || (!isLast && (k & 15) !== 15)) continue;
    for (let point = 0; point < SCAN_LENGTH; point++) {
      if (isLast || isFarFromOne(heap[products + point])) {
        heap[logDets + point] += Math.log(heap[products + point]);
        heap[products + point] = 1;
      }
    }
  }
}

/** Where `factorForm` puts its results. */
export const LOSS: i32 = 0;
export const LOSS_SLOPE: i32 = 1;
export const FREEDOM: i32 = 2;
export const INVERSE_PIVOTS: i32 = 3;

/** At one τ: P(τ), dP/dτ, Σ l/(l + τ) over T's eigenvalues l, and the pivots' inverses. */
export function factorForm(form: i32, size: i32, tau: f64, results: i32): void {
  const off = form + size + 1;
  let inverse: f64 = 0;
  let slope: f64 = 0;
  let freedom: f64 = 0;
  for (let k = 0; k < size; k++) {
    const ratio = heap[off + k] * inverse;
    const rest = heap[form + k] - heap[off + k] * ratio;
    const excess = rest > 0 ? rest : 0;
    const excessSlope = ratio * ratio * slope;
    inverse = 1 / (excess + tau);
    slope = 1 + excessSlope;
    freedom += (excess - tau * excessSlope) * inverse;
    heap[results + INVERSE_PIVOTS + k] = inverse;
  }
  const ratio = heap[off + size] * inverse;
  heap[results + LOSS] = heap[form + size] - heap[off + size] * ratio;
  heap[results + LOSS_SLOPE] = ratio * ratio * slope;
  heap[results + FREEDOM] = freedom;
}

/** log det(I + T/τ), from the results of `factorForm`. */
export function logDeterminant(size: i32, tau: f64, results: i32): f64 {
  let sum: f64 = 0;
  let product: f64 = 1;
  for (let k = 0; k < size; k++) {
    product *= tau * heap[results + INVERSE_PIVOTS + k];
    if (product < 1e-200) {
      sum += Math.log(product);
      product = 1;
    }
  }
  return -(sum + Math.log(product));
}

/** Solves (T + τI)·x = the border's column, from the results of `factorForm`. */
export function solveForm(form: i32, size: i32, results: i32, x: i32): void {
  let next: f64 = -1;
  for (let k = size - 1; k >= 0; k--) {
    next *= -heap[form + size + 2 + k] * heap[results + INVERSE_PIVOTS + k];
    heap[x + k] = next;
  }
}
