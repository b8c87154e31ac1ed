import { CvmaError } from "../../../base/errors";
import { damaged } from "../../bytes/binary";
import { concatenated, inPieces, PACKED_PIECE } from "../../bytes/pieces";
import type { Budget } from "./budget";

/** More than the longest stored block, which gives nothing until it is whole. */
const MOST_IDLE_PIECES = 4;

/** Raw deflate, a piece at a time, so that it is stopped as soon as it swells past the budget. */
export async function inflate(
  packed: Uint8Array,
  format: string,
  budget: Budget,
): Promise<Uint8Array> {
  const { Inflate } = await import("fflate");
  const pieces: Uint8Array[] = [];
  let idle = 0;
  const stream = new Inflate((piece) => {
    budget.addUnpacked(piece.length);
    if (piece.length > 0) pieces.push(piece);
    // Past a stream's end, fflate copies all that it was given at each push.
    idle = piece.length > 0 ? 0 : idle + 1;
    if (idle > MOST_IDLE_PIECES) throw damaged(format, "an array ends too early");
  });
  try {
    for (const piece of inPieces(packed, PACKED_PIECE)) stream.push(piece);
    stream.push(new Uint8Array(0), true);
  } catch (error) {
    throw error instanceof CvmaError ? error : damaged(format, "an array cannot be unpacked");
  }
  return concatenated(pieces);
}
