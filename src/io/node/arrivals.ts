// Standard input or a named pipe, as it comes.

import { openSync } from "node:fs";
import { Socket } from "node:net";
import { setImmediate as nextTurn, setTimeout as sleep } from "node:timers/promises";
import { concatenated, PIECE } from "../bytes/pieces";
import type { Arrival } from "../tables/read-stream";
import { accessing } from "./files";
import { statsOf } from "./identity";
import { watched } from "./pipes";

/** Milliseconds. A file that is poured into the pipe comes within them, and is judged on all its head. */
const FIRST_WAIT = 30;

/** Whether the data are a named pipe alone, or standard input alone where that is no file. */
export function isStream(paths: readonly string[]): boolean {
  if (paths.length !== 1) return false;
  return paths[0] === "-" ? !statsOf(0)?.isFile() : statsOf(paths[0])?.isFIFO() === true;
}

/** As a socket, since a file's read cannot be called off while it waits. */
function opened(path: string, signal?: AbortSignal): AsyncIterable<Uint8Array> {
  if (path === "-") return process.stdin;
  const fd = accessing("read", path, () => openSync(path, "r"));
  return new Socket({ fd, writable: false, signal });
}

/** The system is asked for input between two turns of the event loop. */
async function lookAgain(): Promise<void> {
  await nextTurn();
  await nextTurn();
}

/** Each has all that is there without waiting, so a fast writer's rows are worked on in bulk. */
export async function* arrivals(path: string, signal?: AbortSignal): AsyncGenerator<Arrival> {
  const input = watched(opened(path, signal));
  let next = input.next();
  for (let isFirst = true, isLast = false; !isLast; isFirst = false) {
    const pieces: Uint8Array[] = [];
    let size = 0;
    let piece: IteratorResult<Uint8Array> | undefined = await next;
    const patience = isFirst ? sleep(FIRST_WAIT) : undefined;
    while (piece && !piece.done) {
      pieces.push(piece.value);
      size += piece.value.length;
      next = input.next();
      // It is awaited later, unless the reader has stopped.
      next.catch(() => {});
      if (size >= PIECE) break;
      const idle = Promise.resolve(patience).then(lookAgain);
      piece = await Promise.race([next, idle.then(() => undefined)]);
    }
    isLast = piece?.done === true;
    yield { bytes: concatenated(pieces), isLast };
  }
}
