import { heap } from "./heap";

export function clear(target: i32, length: i32): void {
  const memory = heap;
  for (let i = 0; i < length; i++) memory[target + i] = 0;
}

/** The ranges may overlap if the target comes first. */
export function copy(target: i32, source: i32, length: i32): void {
  const memory = heap;
  for (let i = 0; i < length; i++) memory[target + i] = memory[source + i];
}

export function scale(target: i32, factor: f64, length: i32): void {
  const memory = heap;
  for (let i = 0; i < length; i++) memory[target + i] *= factor;
}

/** target += factor · source */
export function addScaled(target: i32, factor: f64, source: i32, length: i32): void {
  const memory = heap;
  for (let i = 0; i < length; i++) memory[target + i] += factor * memory[source + i];
}

export function dot(first: i32, second: i32, length: i32): f64 {
  const memory = heap;
  let even = 0;
  let odd = 0;
  let i = 0;
  for (; i + 1 < length; i += 2) {
    even += memory[first + i] * memory[second + i];
    odd += memory[first + i + 1] * memory[second + i + 1];
  }
  if (i < length) even += memory[first + i] * memory[second + i];
  return even + odd;
}

/** target += sign · Σ weight_k · row_k, over `count` rows of `length` entries. */
export function addCombination(
  target: i32,
  sign: f64,
  weights: i32,
  weightStride: i32,
  rows: i32,
  rowStride: i32,
  count: i32,
  length: i32,
): void {
  const memory = heap;
  let column = 0;
  for (; column + 4 <= length; column += 4) {
    let sum0 = 0;
    let sum1 = 0;
    let sum2 = 0;
    let sum3 = 0;
    let weightAt = weights;
    let rowAt = rows + column;
    for (let left = count; left > 0; left--) {
      const weight = memory[weightAt];
      sum0 += weight * memory[rowAt];
      sum1 += weight * memory[rowAt + 1];
      sum2 += weight * memory[rowAt + 2];
      sum3 += weight * memory[rowAt + 3];
      weightAt += weightStride;
      rowAt += rowStride;
    }
    memory[target + column] += sign * sum0;
    memory[target + column + 1] += sign * sum1;
    memory[target + column + 2] += sign * sum2;
    memory[target + column + 3] += sign * sum3;
  }
  for (; column < length; column++) {
    let sum = 0;
    for (let k = 0; k < count; k++) {
      sum += memory[weights + k * weightStride] * memory[rows + k * rowStride + column];
    }
    memory[target + column] += sign * sum;
  }
}

/** The largest size of a product of two entries at the same place. */
export function largestProduct(first: i32, second: i32, length: i32): f64 {
  const memory = heap;
  let largest = 0;
  for (let i = 0; i < length; i++)
    largest = Math.max(largest, Math.abs(memory[first + i] * memory[second + i]));
  return largest;
}
