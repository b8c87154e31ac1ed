import { heap } from "./heap";

/**
 * One pass over a symmetric matrix that does A −= vwᵀ + wvᵀ and then product = A·u.
 * It works on the lower triangle and the whole 2 × 2 blocks of the diagonal. An odd size is
 * rounded up, so v, w and u must be zero at index `size`.
 */
export function updateAndMultiply(
  matrix: i32,
  stride: i32,
  size: i32,
  v: i32,
  w: i32,
  u: i32,
  product: i32,
): void {
  const memory = heap;
  for (let i = 0; i < size; i += 2) {
    const row0 = matrix + i * stride;
    const row1 = row0 + stride;
    const v0 = memory[v + i];
    const v1 = memory[v + i + 1];
    const w0 = memory[w + i];
    const w1 = memory[w + i + 1];
    const u0 = memory[u + i];
    const u1 = memory[u + i + 1];
    let sum0 = 0;
    let sum1 = 0;
    for (let j = 0; j < i + 2; j++) {
      const vj = memory[v + j];
      const wj = memory[w + j];
      const uj = memory[u + j];
      const a0 = memory[row0 + j] - (v0 * wj + w0 * vj);
      const a1 = memory[row1 + j] - (v1 * wj + w1 * vj);
      memory[row0 + j] = a0;
      memory[row1 + j] = a1;
      sum0 += a0 * uj;
      sum1 += a1 * uj;
      memory[product + j] += a0 * u0 + a1 * u1;
    }
    // The diagonal block is whole, so what the loop mirrored into these two is overwritten.
    memory[product + i] = sum0;
    memory[product + i + 1] = sum1;
  }
}
