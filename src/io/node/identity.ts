// Which file a path, or a standard stream, stands for.

import { type BigIntStats, fstatSync, realpathSync, statSync } from "node:fs";
import { CvmaError } from "../../core/errors";

const [STANDARD_INPUT, STANDARD_OUTPUT] = [0, 1];

export function statsOf(file: string | number): BigIntStats | undefined {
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

/** `-` is standard input. */
export function identityOfInput(path: string): string | undefined {
  return identityOf(path === "-" ? STANDARD_INPUT : path);
}

export function isStandardOutput(path: string): boolean {
  const ofOutput = identityOf(STANDARD_OUTPUT);
  return ofOutput !== undefined && ofOutput === identityOfInput(path);
}

/** An empty file has nothing to lose, and is what the shell makes for `> FOLDER/out.csv`. */
export function checkNotPrintedTo(input: string): void {
  if (!isStandardOutput(input) || statsOf(STANDARD_OUTPUT)?.size === 0n) return;
  throw new CvmaError(
    "file-access",
    "The file that standard output goes to is an input. Send the output to another.",
  );
}
