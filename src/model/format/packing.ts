// Large arrays are saved as their little-endian bytes in base 64, which is exact, and less than
// half as long as their digits.

import type { Matrix } from "../../core/matrix";
import { type Along, unitPlacer, unitsAlong } from "../../core/quantization";
import { mapWithin } from "./v2/packing";

/** In the shortest form that loses nothing. The last is of a matrix. */
export type PackedArray =
  | { readonly f64: string }
  | { readonly f32: string }
  | { readonly i16: string; readonly units: string; readonly along: Along };

export type Packed<T> = T extends Float64Array
  ? PackedArray
  : T extends object
    ? { [Key in keyof T]: Packed<T[Key]> }
    : T;

/** Bytes in one call of `fromCharCode`, which takes them as arguments. */
const CHUNK = 8192;

function toBase64({ buffer, byteOffset, byteLength }: ArrayBufferView): string {
  const bytes = new Uint8Array(buffer, byteOffset, byteLength);
  let text = "";
  for (let at = 0; at < bytes.length; at += CHUNK) {
    text += Reflect.apply(String.fromCharCode, null, bytes.subarray(at, at + CHUNK));
  }
  return btoa(text);
}

function packArray(values: Float64Array): PackedArray {
  const isSingle = values.every((value) => Math.fround(value) === value);
  return isSingle ? { f32: toBase64(Float32Array.from(values)) } : { f64: toBase64(values) };
}

function packQuantized(matrix: Matrix, along: Along): PackedArray | undefined {
  const { values } = matrix;
  const units = unitsAlong(matrix, along);
  const placeOf = unitPlacer(along, units.length, values.length);
  const shorts = new Int16Array(values.length);
  for (let at = 0; at < values.length; at++) {
    shorts[at] = Math.round(values[at] / units[placeOf(at)]);
    if (shorts[at] * units[placeOf(at)] !== values[at]) return undefined;
  }
  return { i16: toBase64(shorts), units: toBase64(units), along };
}

/** A copy in which every `Float64Array` is packed. */
export function pack<T>(value: T): Packed<T> {
  if (value instanceof Float64Array) return packArray(value) as Packed<T>;
  const matrix = value as Matrix;
  const values =
    matrix?.values instanceof Float64Array &&
    matrix.rows > 1 &&
    matrix.columns > 1 &&
    (packQuantized(matrix, "rows") ?? packQuantized(matrix, "columns"));
  return (values ? { ...matrix, values } : mapWithin(value, pack)) as Packed<T>;
}
