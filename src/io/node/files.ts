import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  fsyncSync,
  mkdirSync,
  openSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { buffer } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { CvmaError, reworded } from "../../base/errors";

const REASONS: Record<string, string> = {
  ENOENT: "there is no such file or folder. Check the path",
  ENOTDIR: "part of the path is not a folder. Check the path",
  EEXIST: "it is a file. Name a folder",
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
    throw reworded(error, `${path === "-" ? "standard input" : path}: ${error.message}`);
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

/** Writing a line at a time would cost a system call for each. */
const BUFFERED = 2 ** 16;

type Pieces = Iterable<string> | AsyncIterable<string>;

async function* buffered(pieces: Pieces): AsyncGenerator<string> {
  let pending = "";
  for await (const piece of pieces) {
    pending += piece;
    if (pending.length < BUFFERED) continue;
    yield pending;
    pending = "";
  }
  yield pending;
}

/** Writes a file whole or not at all, from pieces that may fail on the way. `-` is standard output. */
export async function writeLines(path: string, pieces: Pieces): Promise<void> {
  if (path === "-") return pipeline(buffered(pieces), process.stdout, { end: false });
  const writing = <T>(operation: () => T): T => accessing("write", path, operation);
  const existing = writing(() => statSync(path, { throwIfNoEntry: false }));
  // A device or a pipe must be written to, not replaced.
  const isReplaced = !existing || existing.isFile();
  const target = existing && isReplaced ? realpathSync(path) : path;
  const temporary = isReplaced ? join(dirname(target), `.cvma-${process.pid}.tmp`) : target;
  const file = writing(() => openSync(temporary, "w", existing?.mode));
  try {
    for await (const text of buffered(pieces)) writing(() => writeFileSync(file, text));
    if (isReplaced) writing(() => fsyncSync(file));
    if (isReplaced) writing(() => renameSync(temporary, target));
  } finally {
    closeSync(file);
    if (isReplaced) rmSync(temporary, { force: true });
  }
}

export function writeWhole(path: string, content: string): Promise<void> {
  return writeLines(path, [content]);
}

export function makeFolder(path: string): void {
  accessing("write", path, () => mkdirSync(path, { recursive: true }));
}

export async function writeInto(folder: string, files: Record<string, string>): Promise<void> {
  for (const [name, content] of Object.entries(files))
    await writeWhole(join(folder, name), content);
}
