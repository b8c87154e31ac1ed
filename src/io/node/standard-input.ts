// Standard input, and whether a file is what came through it.

import { createHash } from "node:crypto";
import { createReadStream, statSync } from "node:fs";

const hash = createHash("sha256");
let length = 0;

export async function* standardInput(): AsyncGenerator<Uint8Array> {
  for await (const piece of process.stdin) {
    hash.update(piece);
    length += piece.length;
    yield piece;
  }
}

/** A pipe does not say which file it carries, so the file is known by its bytes. */
export async function cameThroughStandardInput(path: string): Promise<boolean> {
  if (length === 0 || statSync(path, { throwIfNoEntry: false })?.size !== length) return false;
  const ofFile = createHash("sha256");
  for await (const piece of createReadStream(path)) ofFile.update(piece);
  return ofFile.digest("hex") === hash.copy().digest("hex");
}
