// Gzip is no format of its own: it may wrap any of them.

import { inPieces, PACKED_PIECE, PIECE, startsWith } from "../bytes/pieces";
import { type Bytes, checkFileSize, withOpening } from "../bytes/source";
import { invalidTable } from "../errors";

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
    checkFileSize(size);
    for (const inflated of ready.splice(0)) yield* inPieces(inflated, PIECE);
  }
  for await (const piece of packed) {
    for (const slice of inPieces(piece, PACKED_PIECE)) yield* push(slice, false);
  }
  yield* push(new Uint8Array(0), true);
}

export async function withoutGzip(bytes: Bytes, notes: string[]): Promise<Bytes> {
  if (!startsWith(bytes.opening, 0x1f, 0x8b)) return bytes;
  notes.push("Unpacked gzip.");
  return withOpening(unpacked(bytes.pieces));
}
