import type { Matrix } from "../src/core/matrix";
import { createMatrix, rowOf, rowSquares } from "../src/core/matrix";
import type { Workspace } from "./machine";
import { blocksOf, type RowBlock, wholeTiles } from "./products";

/** How covariance falls with the distance r: as exp(−r²), or as (1 + r)·exp(−r). */
export type Decay = "gaussian" | "matern";

/** Points at a time, few enough for their covariances to stay in the cache. */
export const BLOCK_ROWS = 16;

/** As panels, with both sides padded with zeros to whole tiles. */
export function putPadded(space: Workspace, matrix: Matrix): number {
  const [lines, depth] = [wholeTiles(matrix.rows), wholeTiles(matrix.columns)];
  const [padded, panels] = [space.zeros(lines * depth), space.allocate(lines * depth)];
  for (let row = 0; row < matrix.rows; row++) {
    space.heap.set(rowOf(matrix, row), padded + row * depth);
  }
  space.raw.packPanels(panels, padded, depth, 1, lines, depth);
  return panels;
}

/** Each block of points' covariances with the landmarks, in rows of whole tiles. */
export function* covarianceBlocks(
  space: Workspace,
  decay: Decay,
  points: Matrix,
  landmarks: Matrix,
): Generator<RowBlock> {
  const { raw } = space;
  const { rows: count, columns } = landmarks;
  const stride = wholeTiles(count);
  const panels = space.allocate(stride * columns);
  raw.packPanels(panels, space.put(landmarks.values), columns, 1, count, columns);
  const squares = space.put(rowSquares(landmarks));
  const ofPoints = rowSquares(points);
  const target = space.allocate(BLOCK_ROWS * stride);
  const isMatern = decay === "matern";
  for (const { block, first, rows } of blocksOf(space, points, undefined, BLOCK_ROWS)) {
    space.heap.fill(0, target, target + BLOCK_ROWS * stride);
    raw.addProduct(target, stride, block, rows, panels, count, columns);
    for (let row = 0; row < rows; row++) {
      const products = target + row * stride;
      raw.covariancesOfProducts(products, ofPoints[first + row], squares, count, isMatern);
    }
    yield { block: target, first, rows };
  }
}

export function covariances(
  space: Workspace,
  decay: Decay,
  points: Matrix,
  landmarks: Matrix,
  whitening?: Matrix,
): Matrix {
  const stride = wholeTiles(landmarks.rows);
  const triangle = whitening ? putPadded(space, whitening) : 0;
  const whitened = space.allocate(BLOCK_ROWS * stride);
  const result = createMatrix(points.rows, landmarks.rows);
  for (const { block, first, rows } of covarianceBlocks(space, decay, points, landmarks)) {
    if (whitening) {
      space.heap.fill(0, whitened, whitened + BLOCK_ROWS * stride);
      space.raw.addTriangularProduct(whitened, stride, block, rows, triangle);
    }
    space.takeRows(whitening ? whitened : block, stride, rows, result, first);
  }
  return result;
}
