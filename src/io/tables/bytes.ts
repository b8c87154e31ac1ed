// A file's bytes as a stream of pieces, unpacked if they are gzip.

import { quote } from "../../base/wording";
import { LARGEST_FILE } from "../../data/limits";
import { checkLimit, invalidTable } from "./errors";

const PIECE = 2 ** 20;
/** Packed bytes at a time. Deflate can make a thousand times as many of them. */
export const PACKED_PIECE = 2 ** 15;
/** Enough to tell a file's kind and its encoding. */
const OPENING = 4096;

/** A stream may say how long it is, so that too long a one is refused at once. */
export type Source =
  Uint8Array | ArrayBuffer | string | Blob | (AsyncIterable<Uint8Array> & { size?: number });

export interface Bytes {
  readonly opening: Uint8Array;
  /** All of them, the opening too. */
  readonly pieces: AsyncIterable<Uint8Array>;
  readonly size?: number;
}

export function* inPieces(bytes: Uint8Array, length: number): Generator<Uint8Array> {
  for (let at = 0; at < bytes.length; at += length) yield bytes.subarray(at, at + length);
}

export function concatenated(pieces: readonly Uint8Array[]): Uint8Array {
  if (pieces.length === 1) return pieces[0];
  const whole = new Uint8Array(pieces.reduce((total, { length }) => total + length, 0));
  let at = 0;
  for (const piece of pieces) {
    whole.set(piece, at);
    at += piece.length;
  }
  return whole;
}

export function startsWith(bytes: Uint8Array, ...signature: number[]): boolean {
  return signature.every((byte, at) => bytes[at] === byte);
}

function checkSize(size: number): void {
  checkLimit(size, LARGEST_FILE, "The file has", "byte", "Split it into several.");
}

async function* piecesOf(source: unknown): AsyncGenerator<Uint8Array> {
  if (typeof source === "string") {
    yield* inPieces(new TextEncoder().encode(source), PIECE);
  } else if (ArrayBuffer.isView(source)) {
    yield* inPieces(new Uint8Array(source.buffer, source.byteOffset, source.byteLength), PIECE);
  } else if (source instanceof ArrayBuffer) {
    yield* inPieces(new Uint8Array(source), PIECE);
  } else if (source instanceof Blob) {
    for (let at = 0; at < source.size; at += PIECE)
      yield* piecesOf(await source.slice(at, at + PIECE).arrayBuffer());
  } else if (Symbol.asyncIterator in Object(source)) {
    for await (const piece of source as AsyncIterable<unknown>) yield* piecesOf(piece);
  } else {
    throw invalidTable(`readTable takes a file's bytes, and got ${quote(source)}.`);
  }
}

async function* unpacked(packed: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const { Gunzip } = await import("fflate");
  const ready: Uint8Array[] = [];
  const stream = new Gunzip((piece) => void ready.push(piece));
  let size = 0;
  function* push(piece: Uint8Array, isLast: boolean): Generator<Uint8Array> {
    try {
      stream.push(piece, isLast);
    } catch {
      throw invalidTable("The gzip file is damaged or cut short. Copy it again.");
    }
    size += ready.reduce((total, { length }) => total + length, 0);
    checkSize(size);
    for (const own of ready.splice(0)) yield* inPieces(own, PIECE);
  }
  for await (const piece of packed) {
    for (const part of inPieces(piece, PACKED_PIECE)) yield* push(part, false);
  }
  yield* push(new Uint8Array(0), true);
}

async function withOpening(stream: AsyncGenerator<Uint8Array>, size?: number): Promise<Bytes> {
  const first: Uint8Array[] = [];
  for (let length = 0; length < OPENING; ) {
    const { done, value } = await stream.next();
    if (done) break;
    first.push(value);
    length += value.length;
  }
  const start = concatenated(first);
  async function* all(): AsyncGenerator<Uint8Array> {
    yield start;
    yield* stream;
  }
  return { opening: start.subarray(0, OPENING), pieces: all(), size };
}

export async function openBytes(source: Source, notes: string[]): Promise<Bytes> {
  const { size, byteLength } = Object(source);
  checkSize(size ?? 0);
  const bytes = await withOpening(piecesOf(source), size ?? byteLength);
  if (!startsWith(bytes.opening, 0x1f, 0x8b)) return bytes;
  notes.push("Unpacked gzip.");
  return withOpening(unpacked(bytes.pieces));
}
