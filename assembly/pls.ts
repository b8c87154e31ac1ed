// Partial least squares for one response, from cross-products. Its directions are those of the
// conjugate gradient method on the normal equations, here kept conjugate by projecting twice.
import { addScaled, clear, copy, dot, heap, scale } from "primitives";

/** What is left of Xᵀy below this share of it is rounding, and gives no direction. */
const EXHAUSTED: f64 = 1e-9;

export function plsScratch(size: i32, count: i32): i32 {
  return (count + 1) * size;
}

/**
 * From the centred cross-products of [X | y], with `size` columns of X: up to `count` directions,
 * whose scores are orthonormal, and y's coefficient on each. Returns how many there are.
 */
export function pls(
  gram: i32,
  size: i32,
  count: i32,
  directions: i32,
  coefficients: i32,
  scratch: i32,
): i32 {
  const stride = size + 1;
  const left = scratch;
  const loadings = left + size;
  clear(directions, count * size);
  clear(coefficients, count);
  copy(left, gram + size * stride, size);
  const least = EXHAUSTED * EXHAUSTED * dot(left, left, size);

  for (let k = 0; k < count; k++) {
    if (dot(left, left, size) <= least) return k;
    const direction = directions + k * size;
    const loading = loadings + k * size;
    copy(direction, left, size);
    for (let pass = 0; pass < 2; pass++) {
      for (let j = 0; j < k; j++) {
        addScaled(
          direction,
          -dot(loadings + j * size, direction, size),
          directions + j * size,
          size,
        );
      }
    }
    for (let i = 0; i < size; i++) heap[loading + i] = dot(gram + i * stride, direction, size);
    const squares = dot(loading, direction, size);
    const factor = squares > 0 ? 1 / Math.sqrt(squares) : 0;
    scale(direction, factor, size);
    scale(loading, factor, size);
    if (factor === 0) return k;
    heap[coefficients + k] = dot(direction, left, size);
    addScaled(left, -heap[coefficients + k], loading, size);
  }
  return count;
}
