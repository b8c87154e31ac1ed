// An orthonormal basis, in rows, that grows by one vector at a time.
import { addScaled, clear, dot, heap, scale } from "primitives";

/** A pass that leaves less than this share of a vector's length has lost digits, and is repeated. */
const SAFE_SHARE: f64 = 0.5;
const MAX_PASSES: i32 = 4;

/**
 * Makes row `count` a unit vector orthogonal to the earlier ones, and adds what it took away to
 * `parts`. Returns the length that was left, which is zero if the row lay in their span.
 */
function orthonormalize(basis: i32, size: i32, count: i32, parts: i32): f64 {
  const vector = basis + count * size;
  let length = Math.sqrt(dot(vector, vector, size));
  for (let pass = 0; pass < MAX_PASSES && length > 1e-100; pass++) {
    for (let k = count - 1; k >= 0; k--) {
      const part = dot(basis + k * size, vector, size);
      addScaled(vector, -part, basis + k * size, size);
      heap[parts + k] += part;
    }
    const before = length;
    length = Math.sqrt(dot(vector, vector, size));
    if (length > SAFE_SHARE * before) {
      scale(vector, 1 / length, size);
      return length;
    }
  }
  return 0;
}

/** Adds a row that looks random, and is the same on every run. Scratch: `count`. */
export function addStartVector(basis: i32, size: i32, count: i32, scratch: i32): void {
  let state = 0.6180339887498949 * ((count + 1) as f64);
  for (let i = 0; i < size; i++) {
    state = (state + 0.1) * 9973.314159 + 0.7548776662466927 * (i as f64);
    state -= Math.floor(state);
    heap[basis + count * size + i] = state - 0.5;
  }
  clear(scratch, count);
  orthonormalize(basis, size, count, scratch);
}

/**
 * Adds the direction of `factor` times an image, whose entries lie four apart, and writes that
 * vector's `count` + 1 coordinates to `parts`. Scratch: `count`.
 */
export function addKrylovVector(
  basis: i32,
  size: i32,
  count: i32,
  image: i32,
  factor: f64,
  parts: i32,
  scratch: i32,
): void {
  for (let i = 0; i < size; i++) heap[basis + count * size + i] = factor * heap[image + 4 * i];
  clear(parts, count);
  const length = orthonormalize(basis, size, count, parts);
  heap[parts + count] = length;
  if (length === 0) addStartVector(basis, size, count, scratch);
}
