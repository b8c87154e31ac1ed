// Matrix products. Data goes into the heap a block at a time, so its size is no limit.

import { createMatrix, type Matrix, rowRange } from "../src/core/matrix";
import { dividedBy } from "../src/core/vector";
import type { Workspace } from "./machine";

/** Steps of the summed index in one block: its panels then stay in the second-level cache. */
const DEPTH = 128;
/** Doubles in a block of rows that is read once. */
const STREAMED_BLOCK = 2 ** 14;

export function wholeTiles(count: number): number {
  return Math.ceil(count / 4) * 4;
}

/** Some rows in the heap, which the next block replaces. */
export interface RowBlock {
  /** Their address. */
  readonly block: number;
  readonly first: number;
  readonly rows: number;
}

/** Each block of rows, less `mean` if there is one. Its end frees all that the loop allocated. */
export function* blocksOf(
  space: Workspace,
  data: Matrix,
  mean: Float64Array | undefined,
  blockRows: number,
): Generator<RowBlock> {
  const mark = space.mark();
  const meanAt = mean ? space.put(mean) : 0;
  const block = space.allocate(wholeTiles(blockRows) * data.columns);
  for (let first = 0; first < data.rows; first += blockRows) {
    const rows = Math.min(blockRows, data.rows - first);
    space.heap.set(rowRange(data, first, first + rows).values, block);
    if (mean) space.raw.centreRows(block, rows, data.columns, meanAt);
    yield { block, first, rows };
  }
  space.freeFrom(mark);
}

function putColumns(space: Workspace, at: number, data: Matrix, from: number, count: number): void {
  for (let row = 0; row < data.rows; row++) {
    const start = row * data.columns + from;
    space.heap.set(data.values.subarray(start, start + count), at + row * count);
  }
}

export function takeSymmetric(space: Workspace, at: number, size: number): Matrix {
  space.raw.mirrorLowerTriangle(at, wholeTiles(size), size);
  return space.takeMatrix(at, wholeTiles(size), size, size);
}

export function columnMeans(space: Workspace, data: Matrix): Float64Array {
  const sums = space.zeros(data.columns);
  for (const { block, rows } of blocksOf(space, data, undefined, Math.ceil(2048 / data.columns))) {
    space.raw.addRows(sums, block, rows, data.columns);
  }
  return dividedBy(space.take(sums, data.columns), data.rows);
}

/** The address of the lower triangle of the cross-products, in whole tiles. */
export function putCrossProducts(space: Workspace, data: Matrix, mean?: Float64Array): number {
  const { raw } = space;
  const { columns } = data;
  const stride = wholeTiles(columns);
  const depth = Math.min(DEPTH, data.rows);
  const result = space.zeros(stride * stride);
  const panels = space.allocate(stride * depth);
  for (const { block, rows } of blocksOf(space, data, mean, depth)) {
    raw.packPanels(panels, block, 1, columns, columns, rows);
    raw.addSymmetricProduct(result, stride, panels, columns, rows);
  }
  return result;
}

export function crossProducts(space: Workspace, data: Matrix, mean?: Float64Array): Matrix {
  return takeSymmetric(space, putCrossProducts(space, data, mean), data.columns);
}

export function rowProducts(
  space: Workspace,
  data: Matrix,
  mean: Float64Array,
  scales: Float64Array,
): Matrix {
  const { raw } = space;
  const { rows, columns } = data;
  const stride = wholeTiles(rows);
  const result = space.zeros(stride * stride);
  const meanAt = space.put(mean);
  const scalesAt = space.put(scales);
  const block = space.allocate(rows * DEPTH);
  const panels = space.allocate(stride * DEPTH);
  for (let first = 0; first < columns; first += DEPTH) {
    const depth = Math.min(DEPTH, columns - first);
    putColumns(space, block, data, first, depth);
    raw.centreRows(block, rows, depth, meanAt + first);
    raw.scaleColumns(block, rows, depth, scalesAt + first);
    raw.packPanels(panels, block, depth, 1, rows, depth);
    raw.addSymmetricProduct(result, stride, panels, rows, depth);
  }
  return takeSymmetric(space, result, rows);
}

export function project(
  space: Workspace,
  data: Matrix,
  directions: Matrix,
  mean?: Float64Array,
): Matrix {
  const { raw } = space;
  const { columns } = data;
  const count = directions.rows;
  const stride = wholeTiles(count);
  const panels = space.allocate(stride * columns);
  raw.packPanels(panels, space.put(directions.values), columns, 1, count, columns);

  const result = createMatrix(data.rows, count);
  const blockRows = wholeTiles(Math.min(data.rows, STREAMED_BLOCK / Math.max(columns, stride)));
  const target = space.allocate(blockRows * stride);
  for (const { block, first, rows } of blocksOf(space, data, mean, blockRows)) {
    space.heap.fill(0, target, target + blockRows * stride);
    raw.addProduct(target, stride, block, rows, panels, count, columns);
    space.takeRows(target, stride, rows, result, first);
  }
  return result;
}

export function combineRows(
  space: Workspace,
  weights: Matrix,
  data: Matrix,
  mean?: Float64Array,
): Matrix {
  const { raw } = space;
  const { columns } = data;
  const stride = wholeTiles(columns);
  const depth = Math.min(data.rows, Math.max(16, Math.floor(STREAMED_BLOCK / columns)));
  const result = space.zeros(wholeTiles(weights.rows) * stride);
  const left = space.allocate(wholeTiles(weights.rows) * depth);
  const panels = space.allocate(stride * depth);
  for (const { block, first, rows } of blocksOf(space, data, mean, depth)) {
    putColumns(space, left, weights, first, rows);
    raw.packPanels(panels, block, 1, columns, columns, rows);
    raw.addProduct(result, stride, left, weights.rows, panels, columns, rows);
  }
  return space.takeMatrix(result, stride, weights.rows, columns);
}
