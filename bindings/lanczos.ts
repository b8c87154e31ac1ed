// A few leading eigenpairs by block Lanczos, with full reorthogonalization.

import { createMatrix, type Matrix, rowOf } from "../src/core/matrix";
import { largestSize, times } from "../src/core/vector";
import { type Eigenpairs, eigen } from "./eigen";
import { wholeTiles } from "./machine";
import { combineRows } from "./products";
import type { Workspace } from "./workspace";

/** Vectors in a block: one panel. It is also the most copies of an eigenvalue that are found. */
export const BLOCK = 4;
/** Shares of the largest eigenvalue. */
const TOLERANCE = 1e-15;
const EQUAL = 1e-12;
const CHECK_GROWTH = 1.25;

/** Adds the matrix times a panel to `images`. Both hold four entries for each of its rows. */
export type Operator = (panel: number, images: number) => void;

/** The matrix in the basis's own coordinates. A row also reaches into the next block. */
function projectedMatrix(parts: readonly Float64Array[]): Matrix {
  const size = parts.length;
  const projected = createMatrix(size, size);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) {
      projected.values[i * size + j] = parts[i][j];
      projected.values[j * size + i] = parts[i][j];
    }
  }
  return projected;
}

function residualOf(vector: Float64Array, parts: readonly Float64Array[]): number {
  const size = parts.length;
  const outside = new Float64Array(BLOCK);
  for (let i = size - BLOCK; i < size; i++) {
    for (let j = size; j < parts[i].length; j++) outside[j - size] += vector[i] * parts[i][j];
  }
  return Math.hypot(...outside);
}

/** A value that fills a block may have more copies, which would come before the later values. */
function mayHideCopies(values: Float64Array, norm: number): boolean {
  const areEqual = (a: number, b: number): boolean => a - b <= EQUAL * norm;
  const last = values[values.length - 1];
  return values.some(
    (value, k) => areEqual(value, values[k + BLOCK - 1]) && !areEqual(value, last),
  );
}

/** Never 0, so that it can be divided by. */
function scaleOf(values: Float64Array): number {
  return Math.max(largestSize(values), 1e-305);
}

/** The leading pairs, or none if a basis of `most` vectors does not settle them. */
export function lanczos(
  space: Workspace,
  multiply: Operator,
  size: number,
  count: number,
  most: number,
): Eigenpairs | undefined {
  const { raw } = space;
  const basis = space.allocate((most + BLOCK) * size);
  const panel = space.allocate(BLOCK * size);
  const images = space.allocate(BLOCK * wholeTiles(size));
  const coordinates = space.allocate(most + BLOCK);
  const scratch = space.allocate(most + BLOCK);
  for (let k = 0; k < BLOCK; k++) raw.addStartVector(basis, size, k, scratch);

  const parts: Float64Array[] = [];
  let unit = 0;
  function addBlock(): void {
    raw.packPanels(panel, basis + parts.length * size, size, 1, BLOCK, size);
    space.heap.fill(0, images, images + BLOCK * size);
    multiply(panel, images);
    // At unit scale, no square overflows.
    unit ||= scaleOf(space.take(images, BLOCK * size));
    for (let k = 0; k < BLOCK; k++) {
      const known = parts.length + BLOCK;
      raw.addKrylovVector(basis, size, known, images + k, 1 / unit, coordinates, scratch);
      parts.push(space.take(coordinates, known + 1));
    }
  }

  for (let check = 2 * (count + BLOCK); parts.length + BLOCK <= most; ) {
    addBlock();
    if (parts.length < check && parts.length + BLOCK <= most) continue;
    check = CHECK_GROWTH * parts.length;
    const { values, vectors } = eigen(space, projectedMatrix(parts), count);
    const norm = scaleOf(values);
    if (values.some((_, k) => residualOf(rowOf(vectors, k), parts) > TOLERANCE * norm)) continue;
    if (mayHideCopies(values, norm)) return undefined;
    const known = space.takeMatrix(basis, size, parts.length, size);
    return { values: times(values, unit), vectors: combineRows(space, vectors, known) };
  }
  return undefined;
}
