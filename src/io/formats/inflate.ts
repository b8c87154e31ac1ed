// Raw deflate, a piece at a time, so that the caller can stop a stream as soon as it swells.

import type { Inflate } from "fflate";
import type { CvmaError } from "../../core/errors";
import { inPieces, PACKED_PIECE } from "../bytes/pieces";

/** fflate hoards what follows the end of a packed stream. No whole stream is silent for so long. */
const MOST_SILENT_PIECES = 8;

/** The caller loads fflate, and says what a `broken` stream is refused with. */
export function* inflatedPieces(
  packed: Uint8Array,
  Inflater: typeof Inflate,
  broken: () => CvmaError,
): Generator<Uint8Array> {
  const pieces: Uint8Array[] = [];
  const stream = new Inflater((piece) => {
    if (piece.length > 0) pieces.push(piece);
  });
  function push(slice: Uint8Array, isLast: boolean): Uint8Array[] {
    try {
      stream.push(slice, isLast);
    } catch {
      throw broken();
    }
    return pieces.splice(0);
  }

  let silent = 0;
  for (const slice of inPieces(packed, PACKED_PIECE)) {
    const inflated = push(slice, false);
    silent = inflated.length > 0 ? 0 : silent + 1;
    if (silent > MOST_SILENT_PIECES) throw broken();
    yield* inflated;
  }
  yield* push(new Uint8Array(0), true);
}
