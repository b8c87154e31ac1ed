import { bytes } from "./heap";

export function advancePivots(
  pivots: i32,
  products: i32,
  shifts: i32,
  count: i32,
  diagonal: f64,
  offSquared: f64,
): void {
  const diagonals = f64x2.splat(diagonal);
  const offs = f64x2.splat(offSquared);
  for (let at: usize = 0; at < bytes(count); at += 16) {
    const shift = v128.load(bytes(shifts) + at);
    const rest = f64x2.sub(diagonals, f64x2.div(offs, v128.load(bytes(pivots) + at)));
    const pivot = f64x2.add(f64x2.pmax(rest, f64x2.splat(0)), shift);
    v128.store(bytes(pivots) + at, pivot);
    v128.store(bytes(products) + at, f64x2.mul(v128.load(bytes(products) + at), pivot));
  }
}
