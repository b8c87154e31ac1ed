import { addProduct, bytes } from "./heap";

export const PANEL_WIDTH: i32 = 8;

/** Rotates one pair of lanes: stores the finished row, and returns the row that moves on. */
function rotate(at: usize, carried: v128, cosine: v128, sine: v128): v128 {
  const next = v128.load(at, 64);
  v128.store(at, addProduct(f64x2.mul(cosine, carried), sine, next));
  return f64x2.sub(f64x2.mul(cosine, next), f64x2.mul(sine, carried));
}

export function rotatePanel(panel: i32, rotations: i32, count: i32): void {
  let at = bytes(panel);
  let carried0 = v128.load(at);
  let carried1 = v128.load(at, 16);
  let carried2 = v128.load(at, 32);
  let carried3 = v128.load(at, 48);
  const end = bytes(rotations + 2 * count);
  for (let rotation = bytes(rotations); rotation < end; rotation += 16) {
    const cosine = v128.load64_splat(rotation);
    const sine = v128.load64_splat(rotation, 8);
    carried0 = inline.always(rotate(at, carried0, cosine, sine));
    carried1 = inline.always(rotate(at + 16, carried1, cosine, sine));
    carried2 = inline.always(rotate(at + 32, carried2, cosine, sine));
    carried3 = inline.always(rotate(at + 48, carried3, cosine, sine));
    at += 64;
  }
  v128.store(at, carried0);
  v128.store(at, carried1, 16);
  v128.store(at, carried2, 32);
  v128.store(at, carried3, 48);
}

/** Takes two multiples of two pairs of lanes from the doubles at a byte address. */
function subtractBoth(at: usize, u: v128, ofU: v128, v: v128, ofV: v128): void {
  v128.store(at, f64x2.sub(v128.load(at), addProduct(f64x2.mul(u, ofU), v, ofV)));
}

export function reflectPanel(panel: i32, first: i32, second: i32, overlap: f64, length: i32): void {
  const end = bytes(first + length);
  const apart = bytes(second - first);
  let first0 = f64x2.splat(0);
  let first1 = first0;
  let first2 = first0;
  let first3 = first0;
  let second0 = first0;
  let second1 = first0;
  let second2 = first0;
  let second3 = first0;
  let at = bytes(panel);
  for (let entry = bytes(first); entry < end; entry += 8) {
    const u = v128.load64_splat(entry);
    const v = v128.load64_splat(entry + apart);
    let pair = v128.load(at);
    first0 = addProduct(first0, u, pair);
    second0 = addProduct(second0, v, pair);
    pair = v128.load(at, 16);
    first1 = addProduct(first1, u, pair);
    second1 = addProduct(second1, v, pair);
    pair = v128.load(at, 32);
    first2 = addProduct(first2, u, pair);
    second2 = addProduct(second2, v, pair);
    pair = v128.load(at, 48);
    first3 = addProduct(first3, u, pair);
    second3 = addProduct(second3, v, pair);
    at += 64;
  }
  const correction = f64x2.splat(-overlap);
  second0 = addProduct(second0, correction, first0);
  second1 = addProduct(second1, correction, first1);
  second2 = addProduct(second2, correction, first2);
  second3 = addProduct(second3, correction, first3);
  at = bytes(panel);
  for (let entry = bytes(first); entry < end; entry += 8) {
    const u = v128.load64_splat(entry);
    const v = v128.load64_splat(entry + apart);
    inline.always(subtractBoth(at, u, first0, v, second0));
    inline.always(subtractBoth(at + 16, u, first1, v, second1));
    inline.always(subtractBoth(at + 32, u, first2, v, second2));
    inline.always(subtractBoth(at + 48, u, first3, v, second3));
    at += 64;
  }
}
