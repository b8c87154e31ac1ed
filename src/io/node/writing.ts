// Writing a file whole or not at all, or as its lines come.

import {
  closeSync,
  fstatSync,
  fsyncSync,
  mkdirSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { constants } from "node:os";
import { dirname, join } from "node:path";
import { pipeline } from "node:stream/promises";
import { setImmediate as nextTurn } from "node:timers/promises";
import { accessing } from "./files";
import { checkNotReadOnly } from "./guards";
import { isStandardOutput, statsOf } from "./identity";
import { checkNotBeingPiped, checkNotPiped } from "./pipes";

const STOP_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Writing a line at a time would cost a system call for each. */
const BUFFERED = 2 ** 16;

type Piece = string | Uint8Array;
type Pieces<Own = Piece> = Iterable<Own> | AsyncIterable<Own>;

async function* buffered(pieces: Pieces<string>): AsyncGenerator<string> {
  let pending = "";
  for await (const piece of pieces) {
    pending += piece;
    if (pending.length < BUFFERED) continue;
    yield pending;
    pending = "";
  }
  yield pending;
}

/** Removes a file if the process is stopped, which it then still is. Returns what ends the watch. */
function removeOnStop(path: string): () => void {
  const remove = (): void => rmSync(path, { force: true });
  function onSignal(signal: NodeJS.Signals): void {
    remove();
    endWatch();
    process.kill(process.pid, signal);
    // The first process of a container outlives that.
    process.exit(128 + constants.signals[signal]);
  }
  function endWatch(): void {
    for (const signal of STOP_SIGNALS) process.off(signal, onSignal);
    process.off("exit", remove);
  }
  for (const signal of STOP_SIGNALS) process.on(signal, onSignal);
  process.on("exit", remove);
  return endWatch;
}

/** `shown` is the path that messages name. */
async function writeTo(path: string, shown: string, texts: Pieces, mode?: number): Promise<void> {
  const file = accessing("write", shown, () => openSync(path, "w", mode));
  try {
    for await (const text of texts) {
      accessing("write", shown, () => writeFileSync(file, text));
      // A signal is heard only between turns of the event loop.
      await nextTurn();
    }
    accessing("write", shown, () => fstatSync(file).isFile() && fsyncSync(file));
  } finally {
    closeSync(file);
  }
}

async function* startingWith(first: Piece, rest: Pieces): AsyncGenerator<Piece> {
  yield first;
  yield* rest;
}

/** To replace what /dev/stdout leads to would lose what the shell is appending to. */
export function namesStandardOutput(path: string): boolean {
  return path === "-" || (/^\/(dev|proc)\//.test(path) && isStandardOutput(path));
}

/** Writes each piece at once. An old file stays until there is a first one. */
export async function writeAsTheyCome(path: string, pieces: AsyncGenerator<string>): Promise<void> {
  if (namesStandardOutput(path)) return pipeline(pieces, process.stdout, { end: false });
  const { value: first = "" } = await pieces.next();
  if (statsOf(path)?.isFile()) await checkNotBeingPiped(path);
  return writeTo(path, path, startingWith(first, pieces));
}

/** Writes a file whole or not at all, from pieces that may fail on the way. `-` is standard output. */
async function writePieces(path: string, texts: AsyncGenerator<Piece>): Promise<void> {
  if (namesStandardOutput(path)) return pipeline(texts, process.stdout, { end: false });
  const existing = accessing("write", path, () => statSync(path, { throwIfNoEntry: false }));
  // A device or a pipe must be written to, not replaced.
  if (existing && !existing.isFile()) return writeTo(path, path, texts);
  checkNotReadOnly(path);

  // The first piece may take long, and until the watch begins Ctrl-C acts at once.
  const { value: first } = await texts.next();
  const target = existing ? realpathSync(path) : path;
  const temporary = join(dirname(target), `.cvma-${process.pid}.tmp`);
  const endWatch = removeOnStop(temporary);
  try {
    await writeTo(temporary, path, startingWith(first, texts), existing?.mode);
    await checkNotPiped(path);
    await nextTurn();
    accessing("write", path, () => renameSync(temporary, target));
  } finally {
    rmSync(temporary, { force: true });
    endWatch();
  }
}

export function writeLines(path: string, lines: Pieces<string>): Promise<void> {
  return writePieces(path, buffered(lines));
}

export function writeWhole(path: string, content: Piece): Promise<void> {
  return writePieces(path, startingWith(content, []));
}

export function makeFolder(path: string): void {
  accessing("write", path, () => mkdirSync(path, { recursive: true }));
}

export async function writeInto(folder: string, files: Record<string, string>): Promise<void> {
  for (const [name, content] of Object.entries(files))
    await writeWhole(join(folder, name), content);
}
