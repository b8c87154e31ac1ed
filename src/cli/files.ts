import {
  accessSync,
  constants,
  existsSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname } from "node:path";
import { buffer } from "node:stream/consumers";
import { CvmaError } from "../input/errors";

const REASONS: Record<string, string> = {
  ENOENT: "there is no such file or folder. Check the path",
  ENOTDIR: "part of the path is not a folder. Check the path",
  EISDIR: "it is a folder. Name a file",
  EACCES: "permission is denied. Change its permissions, or use another path",
  EROFS: "the disk is read-only. Use another path",
  ENOSPC: "the disk is full. Free some space",
};

/** Runs a file operation, and turns what the system refuses into a plain message. */
export function accessing<T>(verb: "read" | "write", path: string, operation: () => T): T {
  try {
    return operation();
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === undefined || error instanceof CvmaError) throw error;
    throw new CvmaError("file-access", `Cannot ${verb} ${path}: ${REASONS[code] ?? message}.`);
  }
}

/** `-` is standard input. */
export async function readBytes(path: string): Promise<Buffer> {
  return path === "-" ? buffer(process.stdin) : accessing("read", path, () => readFileSync(path));
}

/** Puts the file's name in front of any complaint about its content. */
export async function inFile<T>(path: string, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof CvmaError) || error.code === "file-access") throw error;
    throw new CvmaError(error.code, `${path === "-" ? "standard input" : path}: ${error.message}`);
  }
}

/** Refuses, before any work is done, an output that cannot be written or that is an input. */
export function checkOutput(path: string, inputs: readonly string[]): void {
  if (path === "-") return;
  accessing("write", path, () => {
    const existing = statSync(path, { throwIfNoEntry: false });
    if (!existing) return accessSync(dirname(path), constants.W_OK);
    if (existing.isDirectory()) {
      throw new CvmaError("file-access", `Cannot write ${path}: ${REASONS.EISDIR}.`);
    }
    const target = realpathSync(path);
    if (inputs.some((input) => existsSync(input) && realpathSync(input) === target)) {
      throw new CvmaError("file-access", `${path} is an input. Give the output another name.`);
    }
  });
}

/** Writes a file whole or not at all. `-` is standard output. */
export function writeWhole(path: string, content: string): void {
  if (path === "-") {
    process.stdout.write(content);
    return;
  }
  accessing("write", path, () => {
    const existing = statSync(path, { throwIfNoEntry: false });
    // A device or a pipe must be written to, not replaced.
    if (existing && !existing.isFile()) return writeFileSync(path, content);
    const target = existing ? realpathSync(path) : path;
    const temporary = `${target}.${process.pid}.tmp`;
    try {
      writeFileSync(temporary, content, { mode: existing?.mode, flush: true });
      renameSync(temporary, target);
    } finally {
      rmSync(temporary, { force: true });
    }
  });
}
