// A pipe does not say which file it carries, so that file is known by its bytes.

import { createHash, type Hash } from "node:crypto";
import { createReadStream, statSync } from "node:fs";
import { CvmaError } from "../../core/errors";

const carried: { length: number; readonly hash: Hash }[] = [];

export async function* watched(pipe: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const record = { length: 0, hash: createHash("sha256") };
  carried.push(record);
  for await (const piece of pipe) {
    record.hash.update(piece);
    record.length += piece.length;
    yield piece;
  }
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
  throw new CvmaError(
    "file-access",
    `${path} is an input, or has the same bytes as one. Give the output another name.`,
  );
}
