import { solveUpper } from "./cholesky";
import type { Workspace } from "./machine";
import { createMatrix, type Matrix, rowRange } from "./matrix";

/** Points at a time, few enough for the factor to stay in the cache. */
const BLOCK_ROWS = 512;

function factorWith(space: Workspace, landmarks: Matrix, points: Matrix): number {
  const { rows: count, columns: dimensions } = landmarks;
  const total = count + points.rows;
  const all = space.allocate(total * dimensions);
  space.heap.set(landmarks.values, all);
  space.heap.set(points.values, all + count * dimensions);
  const factor = space.allocate(count * total);
  const scratch = space.allocate(space.raw.gaussianScratch(count, total, dimensions));
  space.raw.factorGaussian(all, count, total, dimensions, factor, scratch);
  return factor;
}

export function gaussianColumns(space: Workspace, points: Matrix, landmarks: Matrix): Matrix {
  const count = landmarks.rows;
  const result = createMatrix(points.rows, count);
  for (let first = 0; first < points.rows; first += BLOCK_ROWS) {
    const mark = space.mark();
    const rows = Math.min(BLOCK_ROWS, points.rows - first);
    const factor = factorWith(space, landmarks, rowRange(points, first, first + rows));
    const turned = space.allocate(rows * count);
    space.raw.transpose(turned, factor + count, count + rows, count, rows);
    result.values.set(space.heap.subarray(turned, turned + rows * count), first * count);
    space.freeFrom(mark);
  }
  return result;
}

export function gaussianWeights(
  space: Workspace,
  landmarks: Matrix,
  coefficients: Float64Array,
): Float64Array {
  const count = landmarks.rows;
  const factor = factorWith(space, landmarks, rowRange(landmarks, 0, 0));
  return solveUpper(space, space.takeMatrix(factor, count, count, count), coefficients);
}
