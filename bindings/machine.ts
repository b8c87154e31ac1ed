import type * as kernels from "../assembly/index";
import { CvmaError } from "../src/core/errors";
import { createMatrix, type Matrix } from "../src/core/matrix";

/** The kernels' raw functions, which take addresses. */
export type RawKernels = typeof kernels;

/** A back end: the raw kernels, and the heap of doubles that they work in. */
export interface Machine {
  readonly raw: RawKernels;
  /** The first address that is free for data. */
  readonly base: number;
  /** The heap, grown to at least this length. Growing kills earlier views of it. */
  reserve(length: number): Float64Array;
  /** Ends a call, and lets go of a heap that has grown past `LARGEST_IDLE_HEAP`. */
  release(): void;
}

/** 256 MB, in doubles. */
export const LARGEST_IDLE_HEAP = 2 ** 25;

/** WebAssembly's 4 GiB in doubles, less what a heap grows by beyond the need. */
export const LARGEST_HEAP = 2 ** 29 - 2 ** 18;

export function outOfMemory(): CvmaError {
  return new CvmaError(
    "too-large",
    "The work needs more memory than the kernels can have, which is at most 4 GiB. Use fewer rows, points or components, as with --preprocess bin:4.",
  );
}

/** Tiles and SIMD pairs may read this far past an array's end. */
const SLACK = 8;

/** Up to this length, a loop copies a row sooner than a view of it can be made. */
const SHORT_ROW = 48;

/** The heap for the length of one call. Nothing in it outlives the call. */
export class Workspace {
  readonly raw: RawKernels;
  heap: Float64Array;
  private readonly machine: Machine;
  private top: number;

  constructor(machine: Machine) {
    this.machine = machine;
    this.raw = machine.raw;
    this.top = machine.base;
    this.heap = machine.reserve(this.top);
  }

  /** Room for `length` doubles, starting on a cache line. It holds whatever was there before. */
  allocate(length: number): number {
    const address = this.top;
    this.top += Math.ceil(length / 8) * 8;
    if (this.top + SLACK > this.heap.length) this.grow(this.top + SLACK);
    return address;
  }

  /** The engine may have less to give than WebAssembly allows, as on a phone. */
  private grow(length: number): void {
    if (length > LARGEST_HEAP) throw outOfMemory();
    try {
      this.heap = this.machine.reserve(length);
    } catch (error) {
      throw error instanceof RangeError ? outOfMemory() : error;
    }
  }

  /** A point to give to `freeFrom`, which ends all that was allocated since. */
  mark(): number {
    return this.top;
  }

  freeFrom(mark: number): void {
    this.top = mark;
  }

  zeros(length: number): number {
    const address = this.allocate(length);
    this.heap.fill(0, address, address + length);
    return address;
  }

  put(values: ArrayLike<number>): number {
    const address = this.allocate(values.length);
    this.heap.set(values, address);
    return address;
  }

  take(address: number, length: number): Float64Array {
    return this.heap.slice(address, address + length);
  }

  /** Copies out rows that lie `stride` apart, into `target` from its row `firstRow`. */
  takeRows(address: number, stride: number, rows: number, target: Matrix, firstRow: number): void {
    const { heap } = this;
    const { columns, values } = target;
    for (let row = 0; row < rows; row++) {
      const from = address + row * stride;
      const to = (firstRow + row) * columns;
      if (columns > SHORT_ROW) values.set(heap.subarray(from, from + columns), to);
      else
        for (let column = 0; column < columns; column++) values[to + column] = heap[from + column];
    }
  }

  takeMatrix(address: number, stride: number, rows: number, columns: number): Matrix {
    if (stride === columns) return { rows, columns, values: this.take(address, rows * columns) };
    const result = createMatrix(rows, columns);
    this.takeRows(address, stride, rows, result, 0);
    return result;
  }
}

export function withWorkspace<T>(machine: Machine, work: (space: Workspace) => T): T {
  try {
    return work(new Workspace(machine));
  } finally {
    machine.release();
  }
}
