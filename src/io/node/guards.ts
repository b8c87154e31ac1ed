// What no output may replace: an input, or a file that is read-only.

import { accessSync, constants, realpathSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { CvmaError } from "../../core/errors";
import { accessing, refusedBySystem } from "./files";
import { identityOfInput, statsOf } from "./identity";

const WRITE_BITS = 0o222;

/** Gives a check that refuses an output which is one of these files. */
export function guardInputs(inputs: Iterable<string>): (output: string) => void {
  const guarded = new Set(Array.from(inputs, identityOfInput));
  guarded.delete(undefined);
  return (output) => {
    if (guarded.has(identityOfInput(output)))
      throw new CvmaError("file-access", `${output} is an input. Give the output another name.`);
  };
}

/** A rename would replace it all the same, and so would root, so its mode is looked at. */
export function checkNotReadOnly(path: string): void {
  const stats = statsOf(path);
  if (!stats?.isFile()) return;
  if ((Number(stats.mode) & WRITE_BITS) === 0) {
    throw new CvmaError(
      "file-access",
      `${path} is read-only. Give the output another name, or make it writable.`,
    );
  }
  accessing("write", path, () => accessSync(path, constants.W_OK));
}

/** Refuses, before any work is done, an output that cannot be written or that is an input. */
export function checkOutput(path: string, inputs: readonly string[]): void {
  if (path === "-") return;
  guardInputs(inputs)(path);
  checkNotReadOnly(path);
  accessing("write", path, () => {
    const existing = statSync(path, { throwIfNoEntry: false });
    if (existing?.isDirectory()) throw refusedBySystem("write", path, "EISDIR");
    if (!existing || existing.isFile())
      accessSync(dirname(existing ? realpathSync(path) : path), constants.W_OK);
  });
}
