import { addProduct, bytes } from "./heap";

/** Adding this rounds to a whole number, and leaves that plus the exponent's bias in the low bits. */
const ROUNDER: f64 = 6755399441055744.0 + 1023;
const LN2_HIGH: f64 = 0.6931471803691238;
const LN2_LOW: f64 = 1.9082149292705877e-10;

function line(constant: f64, slope: f64, x: v128): v128 {
  return addProduct(f64x2.splat(constant), f64x2.splat(slope), x);
}

/** 2ᵏ times Taylor's series for what is left, in pairs of terms so that they run side by side. */
function exponential(given: v128): v128 {
  const x = f64x2.pmax(given, f64x2.splat(-200));
  const rounded = line(ROUNDER, Math.LOG2E, x);
  const k = f64x2.sub(f64x2.splat(ROUNDER), rounded);
  const r = addProduct(addProduct(x, k, f64x2.splat(LN2_HIGH)), k, f64x2.splat(LN2_LOW));
  const r2 = f64x2.mul(r, r);
  const r4 = f64x2.mul(r2, r2);
  const low = addProduct(line(1, 1, r), r2, line(1.0 / 2, 1.0 / 6, r));
  const middle = addProduct(line(1.0 / 24, 1.0 / 120, r), r2, line(1.0 / 720, 1.0 / 5040, r));
  const high = addProduct(
    line(1.0 / 40320, 1.0 / 362880, r),
    r2,
    line(1.0 / 3628800, 1.0 / 39916800, r),
  );
  const tail = addProduct(high, r4, f64x2.splat(1.0 / 479001600));
  return f64x2.mul(addProduct(low, r4, addProduct(middle, r4, tail)), i64x2.shl(rounded, 52));
}

export function covariancesOfProducts(
  row: i32,
  square: f64,
  squares: i32,
  length: i32,
  isMatern: bool,
): void {
  const own = f64x2.splat(square);
  const end = bytes(row + length);
  let other = bytes(squares);
  for (let at = bytes(row); at < end; at += 16) {
    const rounded = addProduct(f64x2.add(own, v128.load(other)), f64x2.splat(-2), v128.load(at));
    const squared = f64x2.pmax(f64x2.splat(0), rounded);
    const exponent = isMatern ? f64x2.sqrt(squared) : squared;
    let pair = inline.always(exponential(f64x2.neg(exponent)));
    if (isMatern) pair = f64x2.mul(pair, f64x2.add(f64x2.splat(1), exponent));
    if (at + 8 < end) v128.store(at, pair);
    else v128.store64_lane(at, pair, 0);
    other += 16;
  }
}
