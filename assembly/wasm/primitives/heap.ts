/** Linear memory, seen as one array of doubles. */
@unmanaged
@final
class Heap {
  @inline
  @operator("[]")
  read(address: i32): f64 {
    return load<f64>(bytes(address));
  }

  @inline
  @operator("[]=")
  write(address: i32, value: f64): void {
    store<f64>(bytes(address), value);
  }
}

export const heap: Heap = changetype<Heap>(0);

/** An address or a length, counted in doubles, as bytes. */
export function bytes(doubles: i32): usize {
  return (doubles as usize) << 3;
}

/** Adding 2⁵² puts a whole number in the low bits, without the range checks of a cast. */
export function indexAt(address: i32): i32 {
  return reinterpret<i64>(load<f64>(bytes(address)) + 4503599627370496.0) as i32;
}

/** `sum + a·b` in both lanes. Never fused, so that every machine rounds alike. */
export function addProduct(sum: v128, a: v128, b: v128): v128 {
  return f64x2.add(sum, f64x2.mul(a, b));
}

export function sumLanes(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

/** Adds `factor·pair` to the two doubles at a byte address. */
export function accumulate(at: usize, factor: v128, pair: v128): void {
  v128.store(at, addProduct(v128.load(at), factor, pair));
}
