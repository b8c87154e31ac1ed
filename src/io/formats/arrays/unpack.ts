import type { CvmaError } from "../../../core/errors";
import { damaged } from "../../bytes/binary";
import { concatenated } from "../../bytes/pieces";
import { inflatedPieces } from "../inflate";
import type { Budget } from "./budget";

/** A deflated array, which is refused as soon as it swells past the budget. */
export async function unpackArray(
  packed: Uint8Array,
  format: string,
  budget: Budget,
): Promise<Uint8Array> {
  const { Inflate } = await import("fflate");
  const broken = (): CvmaError => damaged(format, "an array cannot be unpacked");
  const pieces: Uint8Array[] = [];
  for (const piece of inflatedPieces(packed, Inflate, broken)) {
    budget.addUnpacked(piece.length);
    pieces.push(piece);
  }
  return concatenated(pieces);
}
