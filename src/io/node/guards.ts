// What no output may replace: an input, or a file that is read-only.

import {
  accessSync,
  type BigIntStats,
  constants,
  fstatSync,
  realpathSync,
  statSync,
} from "node:fs";
import { dirname } from "node:path";
import { CvmaError } from "../../base/errors";
import { accessing, refusedBySystem } from "./files";

const [STANDARD_INPUT, STANDARD_OUTPUT] = [0, 1];
const WRITE_BITS = 0o222;

function statsOf(file: string | number): BigIntStats | undefined {
  try {
    return typeof file === "number"
      ? fstatSync(file, { bigint: true })
      : statSync(file, { bigint: true });
  } catch {
    return undefined;
  }
}

/** The same for every path to a plain file: through links, in another case, or as a redirection. */
function identityOf(file: string | number): string | undefined {
  const stats = statsOf(file);
  if (!stats?.isFile()) return undefined;
  // Some network drives do not number their files.
  if (stats.ino === 0n) return typeof file === "string" ? realpathSync(file) : undefined;
  return `${stats.dev} ${stats.ino}`;
}

export function inputAsOutput(path: string): CvmaError {
  return new CvmaError("file-access", `${path} is an input. Give the output another name.`);
}

/** Gives a check that refuses an output which is one of these files. `-` is a standard stream. */
export function guardInputs(inputs: Iterable<string>): (output: string) => void {
  const guarded = new Set(
    Array.from(inputs, (path) => identityOf(path === "-" ? STANDARD_INPUT : path)),
  );
  guarded.delete(undefined);
  return (output) => {
    if (!guarded.has(identityOf(output === "-" ? STANDARD_OUTPUT : output))) return;
    throw inputAsOutput(output === "-" ? "The file that standard output goes to" : output);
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
  guardInputs(inputs)(path);
  if (path === "-") return;
  checkNotReadOnly(path);
  accessing("write", path, () => {
    const existing = statSync(path, { throwIfNoEntry: false });
    if (existing?.isDirectory()) throw refusedBySystem("write", path, "EISDIR");
    if (!existing || existing.isFile())
      accessSync(dirname(existing ? realpathSync(path) : path), constants.W_OK);
  });
}
