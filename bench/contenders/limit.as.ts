/** AssemblyScript: `count` multiplications and additions, as fast as `f64x2` can do them. */
export function multiplyAndAdd(count: i32, seed: f64): f64 {
  const factor = f64x2.splat(seed);
  let product0 = f64x2.splat(seed + 1);
  let product1 = f64x2.splat(seed + 2);
  let product2 = f64x2.splat(seed + 3);
  let product3 = f64x2.splat(seed + 4);
  let product4 = f64x2.splat(seed + 5);
  let product5 = f64x2.splat(seed + 6);
  let sum0 = product0;
  let sum1 = product1;
  let sum2 = product2;
  let sum3 = product3;
  let sum4 = product4;
  let sum5 = product5;
  // Twelve independent chains, so that no operation waits for another.
  for (let left = count; left > 0; left -= 12) {
    product0 = f64x2.mul(product0, factor);
    product1 = f64x2.mul(product1, factor);
    product2 = f64x2.mul(product2, factor);
    product3 = f64x2.mul(product3, factor);
    product4 = f64x2.mul(product4, factor);
    product5 = f64x2.mul(product5, factor);
    sum0 = f64x2.add(sum0, factor);
    sum1 = f64x2.add(sum1, factor);
    sum2 = f64x2.add(sum2, factor);
    sum3 = f64x2.add(sum3, factor);
    sum4 = f64x2.add(sum4, factor);
    sum5 = f64x2.add(sum5, factor);
  }
  const first = f64x2.add(f64x2.add(product0, product1), f64x2.add(product2, product3));
  const second = f64x2.add(f64x2.add(product4, product5), f64x2.add(sum0, sum1));
  const third = f64x2.add(f64x2.add(sum2, sum3), f64x2.add(sum4, sum5));
  return f64x2.extract_lane(f64x2.add(f64x2.add(first, second), third), 0);
}
