// A back end's heap. Resident blocks lie at the bottom, and a call's scratch is a stack above them.

import { createMatrix, type Matrix } from "../src/core/matrix";
import { type Block, LARGEST_HEAP, type Machine, outOfMemory, type RawKernels } from "./machine";
import { isResident, type Operand, type Resident, type Store } from "./resident";

/** 32 MB, in doubles. What does not fit is copied in by each call that needs it. */
export const MOST_RESIDENT = 2 ** 22;

/** 256 MB, in doubles. A heap never shrinks, so one that has grown past this goes with its machine. */
export const LARGEST_IDLE_HEAP = 2 ** 25;

/** Tiles and SIMD pairs may read this far past an array's end. */
const SLACK = 8;

/** Up to this length, a loop copies a row faster than a subarray of it can be made. */
const SHORT_ROW = 48;

function wholeCacheLines(length: number): number {
  return Math.ceil(length / 8) * 8;
}

export class Workspace implements Store {
  raw: RawKernels;
  /** Any allocation may replace it. Addresses stay as they are. */
  heap: Float64Array;
  private machine: Machine;
  private readonly openMachine: () => Machine;
  /** In the order of their addresses. */
  private blocks: Block[] = [];
  /** Where the blocks end and the scratch starts. */
  private floor: number;
  private top: number;

  constructor(openMachine: () => Machine) {
    this.openMachine = openMachine;
    this.machine = openMachine();
    this.raw = this.machine.raw;
    this.floor = this.top = this.machine.base;
    this.heap = this.machine.reserve(this.top);
  }

  /** A kernel, with its first arguments given. Its scratch ends with each call. */
  bind<Given extends unknown[], Arguments extends unknown[], Result>(
    kernel: (space: Workspace, ...all: [...Given, ...Arguments]) => Result,
    ...given: Given
  ): (...rest: Arguments) => Result {
    return (...rest) => {
      try {
        return kernel(this, ...given, ...rest);
      } finally {
        this.top = this.floor;
        if (this.heap.length > LARGEST_IDLE_HEAP) this.moveToSmallHeap();
      }
    };
  }

  private moveToSmallHeap(): void {
    const { base } = this.machine;
    const resident = this.heap.subarray(base, this.floor);
    this.machine = this.openMachine();
    this.raw = this.machine.raw;
    this.grow(this.floor + SLACK);
    this.heap.set(resident, base);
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

  /** The doubles that outlast a call. */
  get residentLength(): number {
    return this.blocks.reduce((total, { address, end }) => total + end - address, 0);
  }

  /** Takes the first gap that fits. Scratch blocks growth, so claim before allocating. */
  claim(wanted: number): Block | undefined {
    const { blocks } = this;
    const length = wholeCacheLines(wanted);
    let address = this.machine.base;
    let place = 0;
    while (place < blocks.length && address + length > blocks[place].address) {
      address = blocks[place++].end;
    }
    const block = { address, end: address + length };
    if (place === blocks.length) {
      if (this.top > this.floor || block.end > this.machine.base + MOST_RESIDENT) return undefined;
      this.allocate(length);
      this.floor = this.top;
    }
    blocks.splice(place, 0, block);
    return block;
  }

  /** Only while no scratch is in use. */
  free(blocks: readonly Block[]): void {
    const freed = new Set(blocks);
    this.blocks = this.blocks.filter((block) => !freed.has(block));
    this.floor = this.top = this.blocks.at(-1)?.end ?? this.machine.base;
  }

  /** Scratch of `length` doubles, starting on a cache line. It holds whatever was there before. */
  allocate(length: number): number {
    const address = this.top;
    const top = address + wholeCacheLines(length);
    if (top + SLACK > this.heap.length) this.grow(top + SLACK);
    this.top = top;
    return address;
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

  addressOf({ scope, address }: Resident): number {
    if (!scope.isOpen) throw new Error("A matrix was used after its scope freed it.");
    if (scope.store !== this) throw new Error("A matrix was given to another back end's kernels.");
    return address;
  }

  /** An operand's values, not a copy. They are good until the next allocation. */
  valuesOf(operand: Operand): Float64Array {
    if (!isResident(operand)) return operand.values;
    const address = this.addressOf(operand);
    return this.heap.subarray(address, address + operand.rows * operand.columns);
  }

  /** Copies a run of an operand's values, counted from its first, to an address. */
  copy(operand: Operand, from: number, length: number, to: number): void {
    if (isResident(operand)) {
      const start = this.addressOf(operand) + from;
      this.heap.copyWithin(to, start, start + length);
    } else {
      const { values } = operand;
      this.heap.set(length === values.length ? values : values.subarray(from, from + length), to);
    }
  }

  /** The address of a copy, which a kernel may overwrite. */
  putCopy(operand: Operand): number {
    const length = operand.rows * operand.columns;
    const address = this.allocate(length);
    this.copy(operand, 0, length, address);
    return address;
  }

  /** The address at which a kernel can read an operand, and must not write. */
  locate(operand: Operand): number {
    return isResident(operand) ? this.addressOf(operand) : this.put(operand.values);
  }

  take(address: number, length: number): Float64Array {
    return this.heap.slice(address, address + length);
  }

  /** Copies rows that lie `stride` apart into `target`, from its row `firstRow`. */
  takeRows<Target extends Operand>(
    address: number,
    stride: number,
    rows: number,
    target: Target,
    firstRow = 0,
  ): Target {
    const { heap } = this;
    const { columns } = target;
    const values = this.valuesOf(target);
    // Rows with nothing between them go as one.
    const runs = stride === columns ? 1 : rows;
    const length = stride === columns ? rows * columns : columns;
    for (let run = 0; run < runs; run++) {
      const from = address + run * stride;
      const to = (firstRow + run) * columns;
      if (length > SHORT_ROW) values.set(heap.subarray(from, from + length), to);
      else for (let k = 0; k < length; k++) values[to + k] = heap[from + k];
    }
    return target;
  }

  takeMatrix(address: number, stride: number, rows: number, columns: number): Matrix {
    if (stride === columns) return { rows, columns, values: this.take(address, rows * columns) };
    return this.takeRows(address, stride, rows, createMatrix(rows, columns));
  }
}
