// Standard input, as it comes.

import { setImmediate as nextTurn, setTimeout as sleep } from "node:timers/promises";
import { concatenated, PIECE } from "../bytes/pieces";
import type { Arrival } from "../tables/read-stream";
import { statsOf } from "./identity";
import { watched } from "./pipes";

/** Milliseconds. A file that is poured into the pipe comes within them, and is judged on all its head. */
const FIRST_WAIT = 30;

/** Whether the data are standard input alone, and that is no file. */
export function isStream(paths: readonly string[]): boolean {
  return paths.length === 1 && paths[0] === "-" && !statsOf(0)?.isFile();
}

/** The system is asked for input between two turns of the event loop. */
async function lookAgain(): Promise<void> {
  await nextTurn();
  await nextTurn();
}

/** Each has all that is there without waiting, so a fast writer's rows are worked on in bulk. */
export async function* arrivals(): AsyncGenerator<Arrival> {
  const input = watched(process.stdin);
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
