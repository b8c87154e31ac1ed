import { accumulate, addProduct, bytes, sumLanes } from "./heap";

export function clear(target: i32, length: i32): void {
  const end = bytes(target + (length & ~1));
  for (let at = bytes(target); at < end; at += 16) v128.store(at, f64x2.splat(0));
  if (length & 1) store<f64>(end, 0);
}

export function copy(target: i32, source: i32, length: i32): void {
  const end = bytes(target + (length & ~1));
  let from = bytes(source);
  for (let at = bytes(target); at < end; at += 16) {
    v128.store(at, v128.load(from));
    from += 16;
  }
  if (length & 1) store<f64>(end, load<f64>(from));
}

export function scale(target: i32, factor: f64, length: i32): void {
  const factors = f64x2.splat(factor);
  const end = bytes(target + (length & ~1));
  for (let at = bytes(target); at < end; at += 16) {
    v128.store(at, f64x2.mul(v128.load(at), factors));
  }
  if (length & 1) store<f64>(end, load<f64>(end) * factor);
}

export function addScaled(target: i32, factor: f64, source: i32, length: i32): void {
  const factors = f64x2.splat(factor);
  const end = bytes(target + (length & ~1));
  let from = bytes(source);
  for (let at = bytes(target); at < end; at += 16) {
    accumulate(at, factors, v128.load(from));
    from += 16;
  }
  if (length & 1) store<f64>(end, load<f64>(end) + factor * load<f64>(from));
}

export function dot(first: i32, second: i32, length: i32): f64 {
  let a = bytes(first);
  let b = bytes(second);
  let sum0 = f64x2.splat(0);
  let sum1 = sum0;
  let sum2 = sum0;
  let sum3 = sum0;
  for (const end = bytes(first + (length & ~7)); a < end; a += 64) {
    sum0 = addProduct(sum0, v128.load(a), v128.load(b));
    sum1 = addProduct(sum1, v128.load(a, 16), v128.load(b, 16));
    sum2 = addProduct(sum2, v128.load(a, 32), v128.load(b, 32));
    sum3 = addProduct(sum3, v128.load(a, 48), v128.load(b, 48));
    b += 64;
  }
  for (const end = bytes(first + (length & ~1)); a < end; a += 16) {
    sum0 = addProduct(sum0, v128.load(a), v128.load(b));
    b += 16;
  }
  const sum = sumLanes(f64x2.add(f64x2.add(sum0, sum1), f64x2.add(sum2, sum3)));
  return length & 1 ? sum + load<f64>(a) * load<f64>(b) : sum;
}

/** Accumulates only those lanes that lie before the byte address `end`. */
function accumulateBefore(end: usize, at: usize, factor: v128, pair: v128): void {
  if (at + 8 < end) accumulate(at, factor, pair);
  else if (at < end) v128.store64_lane(at, addProduct(v128.load(at), factor, pair), 0);
}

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
  const signs = f64x2.splat(sign);
  const weightStep = bytes(weightStride);
  const rowStep = bytes(rowStride);
  // The last few columns take a whole pass too: it lasts no longer than a pass over one pair.
  for (let column = 0; column < length; column += 8) {
    let sum0 = f64x2.splat(0);
    let sum1 = sum0;
    let sum2 = sum0;
    let sum3 = sum0;
    let weightAt = bytes(weights);
    let rowAt = bytes(rows + column);
    for (let left = count; left > 0; left--) {
      const weight = v128.load64_splat(weightAt);
      sum0 = addProduct(sum0, weight, v128.load(rowAt));
      sum1 = addProduct(sum1, weight, v128.load(rowAt, 16));
      sum2 = addProduct(sum2, weight, v128.load(rowAt, 32));
      sum3 = addProduct(sum3, weight, v128.load(rowAt, 48));
      weightAt += weightStep;
      rowAt += rowStep;
    }
    const at = bytes(target + column);
    if (column + 8 <= length) {
      accumulate(at, signs, sum0);
      accumulate(at + 16, signs, sum1);
      accumulate(at + 32, signs, sum2);
      accumulate(at + 48, signs, sum3);
    } else {
      const end = bytes(target + length);
      inline.always(accumulateBefore(end, at, signs, sum0));
      inline.always(accumulateBefore(end, at + 16, signs, sum1));
      inline.always(accumulateBefore(end, at + 32, signs, sum2));
      inline.always(accumulateBefore(end, at + 48, signs, sum3));
    }
  }
}

export function largestProduct(first: i32, second: i32, length: i32): f64 {
  let largest = f64x2.splat(0);
  let b = bytes(second);
  const end = bytes(first + (length & ~1));
  for (let a = bytes(first); a < end; a += 16) {
    largest = f64x2.pmax(largest, f64x2.abs(f64x2.mul(v128.load(a), v128.load(b))));
    b += 16;
  }
  const last = length & 1 ? Math.abs(load<f64>(end) * load<f64>(b)) : 0;
  return Math.max(last, Math.max(f64x2.extract_lane(largest, 0), f64x2.extract_lane(largest, 1)));
}
