// Large arrays are saved as their little-endian bytes in base 64, which is exact, and less than
// half as long as their digits.

import { isRecord } from "../../../core/checks";
import type { Matrix } from "../../../core/matrix";
import type { Along } from "../../../core/quantization";
import { unitPlacer, unitsAlong } from "../../../core/quantization";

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

function fromBase64(base64: string): ArrayBuffer {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes.buffer;
}

function packArray(values: Float64Array): PackedArray {
  const isSingle = values.every((value) => Math.fround(value) === value);
  return isSingle ? { f32: toBase64(Float32Array.from(values)) } : { f64: toBase64(values) };
}

function packShorts(matrix: Matrix, along: Along): PackedArray | undefined {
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

/** There must be a unit for each row of `matrix`, or for each column. */
function unpackShorts(
  i16: string,
  { units: packedUnits, along }: Record<string, unknown>,
  matrix: unknown,
): Float64Array | undefined {
  if (typeof packedUnits !== "string" || (along !== "rows" && along !== "columns"))
    return undefined;
  const shorts = new Int16Array(fromBase64(i16));
  const units = new Float64Array(fromBase64(packedUnits));
  if (!isRecord(matrix) || units.length !== matrix[along]) return undefined;
  const placeOf = unitPlacer(along, units.length, shorts.length);
  return new Float64Array(shorts).map((short, at) => short * units[placeOf(at)]);
}

/** None if it is no packed array, or a damaged one. */
function unpackArray(value: Record<string, unknown>, holder: unknown): Float64Array | undefined {
  const { f64, f32, i16 } = value;
  try {
    if (typeof i16 === "string") return unpackShorts(i16, value, holder);
    if (typeof f64 === "string") return new Float64Array(fromBase64(f64));
    if (typeof f32 === "string") return new Float64Array(new Float32Array(fromBase64(f32)));
  } catch {
    // The schema then names the field, as it does any other that is wrong.
  }
  return undefined;
}

function mapWithin(value: unknown, change: (inner: unknown) => unknown): unknown {
  if (Array.isArray(value)) return value.map(change);
  if (!isRecord(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, change(inner)]));
}

/** A copy in which every `Float64Array` is packed. */
export function pack<T>(value: T): Packed<T> {
  if (value instanceof Float64Array) return packArray(value) as Packed<T>;
  const matrix = value as Matrix;
  const values =
    matrix?.rows > 1 &&
    matrix.columns > 1 &&
    (packShorts(matrix, "rows") ?? packShorts(matrix, "columns"));
  return (values ? { ...matrix, values } : mapWithin(value, pack)) as Packed<T>;
}

/** No field lies deeper than `levels`. What does is left for the schema to refuse. */
export function unpack(value: unknown, levels = 12, holder?: unknown): unknown {
  if (levels === 0) return value;
  return (
    (isRecord(value) && unpackArray(value, holder)) ||
    mapWithin(value, (inner) => unpack(inner, levels - 1, value))
  );
}
