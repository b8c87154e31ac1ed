import { addProduct, bytes } from "./heap";

export function updateAndMultiply(
  matrix: i32,
  stride: i32,
  size: i32,
  v: i32,
  w: i32,
  u: i32,
  product: i32,
): void {
  const vAt = bytes(v);
  const wAt = bytes(w);
  const uAt = bytes(u);
  const productAt = bytes(product);
  const rowStep = bytes(stride);
  let row0 = bytes(matrix);
  // Two rows at a time, so that each load of the four vectors serves both.
  for (let i: usize = 0; i < bytes(size); i += 16) {
    const row1 = row0 + rowStep;
    const v0 = v128.load64_splat(vAt + i);
    const v1 = v128.load64_splat(vAt + i, 8);
    const w0 = v128.load64_splat(wAt + i);
    const w1 = v128.load64_splat(wAt + i, 8);
    const u0 = v128.load64_splat(uAt + i);
    const u1 = v128.load64_splat(uAt + i, 8);
    let sum0 = f64x2.splat(0);
    let sum1 = sum0;
    for (let j: usize = 0; ; j += 16) {
      const vj = v128.load(vAt + j);
      const wj = v128.load(wAt + j);
      const a0 = f64x2.sub(v128.load(row0 + j), addProduct(f64x2.mul(v0, wj), w0, vj));
      v128.store(row0 + j, a0);
      const a1 = f64x2.sub(v128.load(row1 + j), addProduct(f64x2.mul(v1, wj), w1, vj));
      v128.store(row1 + j, a1);
      const uj = v128.load(uAt + j);
      sum0 = addProduct(sum0, a0, uj);
      sum1 = addProduct(sum1, a1, uj);
      if (j === i) break;
      const mirrored = addProduct(f64x2.mul(a0, u0), a1, u1);
      v128.store(productAt + j, f64x2.add(v128.load(productAt + j), mirrored));
    }
    const lows = v128.shuffle<f64>(sum0, sum1, 0, 2);
    const highs = v128.shuffle<f64>(sum0, sum1, 1, 3);
    v128.store(productAt + i, f64x2.add(lows, highs));
    row0 = row1 + rowStep;
  }
}
