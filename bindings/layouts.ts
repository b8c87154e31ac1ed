// The layouts in which products read a matrix. Those of a constant matrix are made only once.

import { type Matrix, rowSquares } from "../src/core/matrix";
import { type Block, wholeTiles } from "./machine";
import type { Operand } from "./resident";
import { MOST_RESIDENT, type Workspace } from "./workspace";

export interface Layout {
  length(matrix: Operand): number;
  write(space: Workspace, matrix: Operand, at: number): void;
}

export const AS_IT_IS: Layout = {
  length: ({ rows, columns }) => rows * columns,
  write: (space, matrix, at) => space.copy(matrix, 0, matrix.rows * matrix.columns, at),
};

export const ROW_PANELS: Layout = {
  length: ({ rows, columns }) => wholeTiles(rows) * columns,
  write(space, matrix, at) {
    const { rows, columns } = matrix;
    space.raw.packPanels(at, space.locate(matrix), columns, 1, rows, columns);
  },
};

export const COLUMN_PANELS: Layout = {
  length: ({ rows, columns }) => rows * wholeTiles(columns),
  write(space, matrix, at) {
    const { rows, columns } = matrix;
    space.raw.packPanels(at, space.locate(matrix), 1, columns, columns, rows);
  },
};

/** Panels of rows that are themselves padded with zeros to whole tiles. */
export const PADDED_PANELS: Layout = {
  length: ({ rows, columns }) => wholeTiles(rows) * wholeTiles(columns),
  write(space, matrix, at) {
    const { rows, columns } = matrix;
    const depth = wholeTiles(columns);
    const padded = space.zeros(rows * depth);
    for (let row = 0; row < rows; row++) {
      space.copy(matrix, row * columns, columns, padded + row * depth);
    }
    space.raw.packPanels(at, padded, depth, 1, rows, depth);
  },
};

export const ROW_SQUARES: Layout = {
  length: ({ rows }) => rows,
  write(space, matrix, at) {
    const { rows, columns } = matrix;
    space.heap.set(rowSquares({ rows, columns, values: space.valuesOf(matrix) }), at);
  },
};

const constants = new WeakSet<Operand>();

/**
 * Promises that a matrix never changes, as a model's do not. Its layouts then stay in the kernels'
 * memory from one prediction to the next, until other constants need the room.
 */
export function constant(matrix: Matrix): Matrix {
  constants.add(matrix);
  return matrix;
}

/** Nobody closes a model, so the constants have a share of the room, and all go when it is full. */
const MOST_CONSTANT = MOST_RESIDENT / 2;

interface Cache {
  readonly addresses: WeakMap<Operand, Map<Layout, number>>;
  readonly blocks: Block[];
  length: number;
}

const caches = new WeakMap<Workspace, Cache>();

export function freeConstants(space: Workspace): Cache {
  space.free(caches.get(space)?.blocks ?? []);
  const cache = { addresses: new WeakMap(), blocks: [], length: 0 };
  caches.set(space, cache);
  return cache;
}

function addressIn(cache: Cache, space: Workspace, layout: Layout, matrix: Operand): number {
  const known = cache.addresses.get(matrix);
  const found = known?.get(layout);
  if (found !== undefined) return found;

  const length = layout.length(matrix);
  const block = constants.has(matrix) && length <= MOST_CONSTANT ? space.claim(length) : undefined;
  if (block) {
    cache.blocks.push(block);
    cache.length += length;
  }
  const address = block?.address ?? space.allocate(length);
  const mark = space.mark();
  layout.write(space, matrix, address);
  space.freeFrom(mark);
  if (block) cache.addresses.set(matrix, (known ?? new Map()).set(layout, address));
  return address;
}

/** The address of each matrix in its layout. A kernel asks once, before it allocates scratch. */
export function layOut(space: Workspace, ...wanted: readonly [Layout, Operand][]): number[] {
  const held = caches.get(space);
  const cache = held && held.length <= MOST_CONSTANT ? held : freeConstants(space);
  return wanted.map(([layout, matrix]) => addressIn(cache, space, layout, matrix));
}
