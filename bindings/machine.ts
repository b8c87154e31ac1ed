import type * as kernels from "../assembly/index";
import { CvmaError } from "../src/core/errors";
import { option, say } from "../src/core/remedies";

/** The kernels' raw functions, which take addresses. */
export type RawKernels = typeof kernels;

/** A back end: the raw kernels, and the heap of doubles that they work in. */
export interface Machine {
  readonly raw: RawKernels;
  /** The first address that is free for data. */
  readonly base: number;
  /** The heap, grown to at least this length. Growing kills earlier views of it. */
  reserve(length: number): Float64Array;
}

/** WebAssembly's 4 GiB in doubles, less what a heap grows by beyond the need. */
export const LARGEST_HEAP = 2 ** 29 - 2 ** 18;

export function outOfMemory(): CvmaError {
  return new CvmaError(
    "too-large",
    say`The work needs more memory than the kernels can have, which is at most 4 GiB. Use fewer rows, points or components, as with ${option("preprocess", ["bin:4"])}.`,
  );
}

/** A run of the heap that outlasts a call. */
export interface Block {
  readonly address: number;
  readonly end: number;
}

export function wholeTiles(count: number): number {
  return Math.ceil(count / 4) * 4;
}
