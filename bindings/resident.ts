// Matrices that stay in the kernels' memory between calls, and the scopes that free them.

import { createMatrix, type Matrix } from "../src/core/matrix";
import { type Block, wholeTiles } from "./machine";

/** What a scope needs of the memory that it keeps its matrices in. */
export interface Store {
  /** None if there is no room. */
  claim(length: number): Block | undefined;
  free(blocks: readonly Block[]): void;
}

/** A handle to a matrix in the kernels' memory, stored by rows. */
export interface Resident {
  readonly rows: number;
  readonly columns: number;
  readonly scope: Scope;
  readonly address: number;
}

/** What a kernel takes as a matrix. */
export type Operand = Matrix | Resident;

/** Makes room for a kernel's result. */
export type Output<Result extends Operand> = (rows: number, columns: number) => Result;

/** 8 MB, in doubles. A larger matrix streams through in blocks, and so is never held twice. */
const LARGEST_RESIDENT = 2 ** 20;

/** Frees the matrices of a scope that nobody closed, once nothing can reach it or its handles. */
let abandoned: FinalizationRegistry<() => void> | undefined;

function call(free: () => void): void {
  free();
}

export class Scope {
  isOpen = true;
  readonly store: Store;
  private readonly blocks: Block[] = [];

  constructor(store: Store) {
    this.store = store;
    abandoned ??= globalThis.FinalizationRegistry && new FinalizationRegistry(call);
    // An arrow function could hold on to the scope itself.
    abandoned?.register(this, store.free.bind(store, this.blocks), this);
  }

  /** None if there is no room. */
  allocate(rows: number, columns: number): Resident | undefined {
    if (!this.isOpen) throw new Error("A scope was used after it was closed.");
    if (rows * columns > LARGEST_RESIDENT) return undefined;
    // A tile reads four rows at a time.
    const block = this.store.claim(wholeTiles(rows) * columns);
    if (block) this.blocks.push(block);
    return block && { rows, columns, scope: this, address: block.address };
  }

  readonly output: Output<Operand> = (rows, columns) =>
    this.allocate(rows, columns) ?? createMatrix(rows, columns);

  close(): void {
    this.isOpen = false;
    this.store.free(this.blocks.splice(0));
    abandoned?.unregister(this);
  }
}

export function isResident(operand: Operand): operand is Resident {
  return "scope" in operand;
}
