// A file's bytes as a stream of pieces, whatever they were given as.

import { quote } from "../../core/wording";
import { LARGEST_FILE } from "../../dataset/limits";
import { checkLimit, invalidTable } from "../errors";
import { concatenated, inPieces, PIECE } from "./pieces";

/** Enough to tell a file's kind and its encoding. */
export const OPENING = 4096;

/** A stream may say how long it is, so that too long a one is refused at once. */
export type Source =
  Uint8Array | ArrayBuffer | string | Blob | (AsyncIterable<Uint8Array> & { size?: number });

export interface Bytes {
  readonly opening: Uint8Array;
  /** All of them, the opening too. */
  readonly pieces: AsyncIterable<Uint8Array>;
  readonly size?: number;
}

export function checkFileSize(size: number): void {
  checkLimit(size, LARGEST_FILE, "The file has", "byte", "Split it into several.");
}

/** Not by slices: Firefox keeps the size that a file had when it was chosen, and would cut it there. */
async function* piecesOfBlob(blob: Blob): AsyncGenerator<Uint8Array> {
  const reader = blob.stream().getReader();
  try {
    for (let piece = await reader.read(); !piece.done; piece = await reader.read())
      yield* inPieces(piece.value, PIECE);
  } finally {
    // A stream that has failed says so again here.
    await reader.cancel().catch(() => {});
  }
}

async function* piecesOf(source: unknown): AsyncGenerator<Uint8Array> {
  if (typeof source === "string") {
    yield* inPieces(new TextEncoder().encode(source), PIECE);
  } else if (ArrayBuffer.isView(source)) {
    yield* inPieces(new Uint8Array(source.buffer, source.byteOffset, source.byteLength), PIECE);
  } else if (source instanceof ArrayBuffer) {
    yield* inPieces(new Uint8Array(source), PIECE);
  } else if (source instanceof Blob) {
    yield* piecesOfBlob(source);
  } else if (Symbol.asyncIterator in Object(source)) {
    for await (const piece of source as AsyncIterable<unknown>) yield* piecesOf(piece);
  } else {
    throw invalidTable(`readTable takes a file's bytes, and got ${quote(source)}.`);
  }
}

export async function withOpening(
  stream: AsyncGenerator<Uint8Array>,
  size?: number,
): Promise<Bytes> {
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

export function openBytes(source: Source): Promise<Bytes> {
  const { size, byteLength } = Object(source);
  checkFileSize(size ?? 0);
  return withOpening(piecesOf(source), size ?? byteLength);
}

/** For a format that cannot stream. `checkSize` may refuse the file before it is all in memory. */
export async function wholeFile(bytes: Bytes, checkSize = checkFileSize): Promise<Uint8Array> {
  const pieces: Uint8Array[] = [];
  let size = 0;
  for await (const piece of bytes.pieces) {
    size += piece.length;
    checkSize(size);
    pieces.push(piece);
  }
  return concatenated(pieces);
}
