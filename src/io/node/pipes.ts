// A pipe does not say which file it carries, so that file is known by its bytes.

import { createHash, type Hash } from "node:crypto";
import { createReadStream, statSync } from "node:fs";
import { CvmaError } from "../../core/errors";

/** Of a pipe that has not ended, about this many bytes are compared with an output. */
const KEPT = 2 ** 16;

const carried: { length: number; readonly hash: Hash; start: Buffer }[] = [];

export async function* watched(pipe: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const record = { length: 0, hash: createHash("sha256"), start: Buffer.alloc(0) };
  carried.push(record);
  for await (const piece of pipe) {
    record.hash.update(piece);
    if (record.length < KEPT) record.start = Buffer.concat([record.start, piece]);
    record.length += piece.length;
    yield piece;
  }
}

function isPiped(path: string): CvmaError {
  return new CvmaError(
    "file-access",
    `${path} is an input, or has the same bytes as one. Give the output another name.`,
  );
}

/** Refuses an output that holds just what has come through a pipe. */
export async function checkNotPiped(path: string): Promise<void> {
  const size = carried.length > 0 && statSync(path, { throwIfNoEntry: false })?.size;
  const alike = carried.filter(({ length }) => length > 0 && length === size);
  if (alike.length === 0) return;
  const ofFile = createHash("sha256");
  for await (const piece of createReadStream(path)) ofFile.update(piece);
  const digest = ofFile.digest("hex");
  if (!alike.some(({ hash }) => hash.copy().digest("hex") === digest)) return;
  throw isPiped(path);
}

/** The same before the pipe has ended. */
export async function checkNotBeingPiped(path: string): Promise<void> {
  for (const { start } of carried.filter(({ length }) => length > 0)) {
    const pieces = await createReadStream(path, { end: start.length - 1 }).toArray();
    if (Buffer.concat(pieces).equals(start)) throw isPiped(path);
  }
}
