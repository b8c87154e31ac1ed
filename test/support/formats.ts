// Reads a file through one format alone, and damages files.
import { messageOf } from "../../src/core/remedies";
import { CvmaError } from "../../src/index";
import { openBytes } from "../../src/io/bytes/source";
import { cellsOf } from "../../src/io/cells/cell-row";

/** `view` says what is kept of each row. */
export async function readCells(format, source, given = {}, view = cellsOf) {
  const context = {
    dialect: {},
    isJoined: false,
    asFormat1: false,
    notes: [],
    warnings: [],
    ...given,
  };
  const { cells } = await format.read(await openBytes(source), context);
  const sheet = cells(context.dialect);
  const rows = sheet.head.map((row) => view(row));
  for await (const batch of sheet.rest()) {
    for (const row of batch) rows.push(view(row));
  }
  return {
    rows,
    notes: sheet.notes.map((note) => messageOf(note).message),
    warnings: context.warnings,
  };
}

/** Nothing, if it is refused. Any error but a CvmaError goes through. */
export function unlessRefused(promise) {
  return promise.catch((error) => {
    if (!(error instanceof CvmaError)) throw error;
  });
}

export function withBitFlipped(bytes, bit) {
  const copy = Uint8Array.from(bytes);
  copy[bit >> 3] ^= 1 << (bit & 7);
  return copy;
}

/** A few stretches of the text are each replaced with one of `pieces`. */
export function garbled(text, pieces, { uniform }) {
  const below = (limit) => Math.floor(limit * uniform());
  let changed = text;
  for (let edits = 1 + below(3); edits > 0; edits--) {
    const at = below(changed.length);
    changed = changed.slice(0, at) + pieces[below(pieces.length)] + changed.slice(at + below(4));
  }
  return changed;
}
