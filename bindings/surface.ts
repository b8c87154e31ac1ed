import type { Workspace } from "./machine";
import type { Matrix } from "./matrix";
import { createMatrix, rowOf, rowSquares } from "./matrix";
import { forEachBlock, wholeTiles } from "./products";

/** How covariance falls with the distance r: as exp(−r²), or as (1 + r)·exp(−r). */
export type Decay = "gaussian" | "matern";

/** Points at a time, few enough for their covariances to stay in the cache. */
const BLOCK_ROWS = 16;

/** As panels, padded with zeros to whole tiles. */
function putTriangle(space: Workspace, lower: Matrix): number {
  const size = wholeTiles(lower.rows);
  const [padded, panels] = [space.zeros(size * size), space.allocate(size * size)];
  for (let row = 0; row < lower.rows; row++) space.heap.set(rowOf(lower, row), padded + row * size);
  space.raw.packPanels(panels, padded, size, 1, size, size);
  return panels;
}

export function covariances(
  space: Workspace,
  decay: Decay,
  points: Matrix,
  landmarks: Matrix,
  whitening?: Matrix,
): Matrix {
  const { raw } = space;
  const { rows: count, columns } = landmarks;
  const stride = wholeTiles(count);
  const panels = space.allocate(stride * columns);
  raw.packPanels(panels, space.put(landmarks.values), columns, 1, count, columns);
  const squares = space.put(rowSquares(landmarks));
  const ofPoints = rowSquares(points);
  const target = space.allocate(2 * BLOCK_ROWS * stride);
  const whitened = target + BLOCK_ROWS * stride;
  const triangle = whitening ? putTriangle(space, whitening) : 0;
  const scratch = space.allocate(count);
  const isMatern = decay === "matern";
  const result = createMatrix(points.rows, count);
  forEachBlock(space, points, undefined, BLOCK_ROWS, (block, first, rows) => {
    space.heap.fill(0, target, target + 2 * BLOCK_ROWS * stride);
    raw.addProduct(target, stride, block, rows, panels, count, columns);
    for (let row = 0; row < rows; row++) {
      const products = target + row * stride;
      raw.covariancesOfProducts(products, ofPoints[first + row], squares, count, isMatern, scratch);
    }
    if (whitening) raw.addTriangularProduct(whitened, stride, target, rows, triangle);
    space.takeRows(whitening ? whitened : target, stride, rows, result, first);
  });
  return result;
}
