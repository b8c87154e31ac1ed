// The leading eigenpairs, by whichever route is cheaper.

import { type Eigenpairs, eigen } from "./eigen";
import { BLOCK, lanczos, type Operator } from "./lanczos";
import { wholeTiles } from "./machine";
import { blocksOf } from "./products";
import type { Operand } from "./resident";
import type { Workspace } from "./workspace";

/** Rows that are multiplied twice while they are in the cache. */
const BLOCK_ROWS = 8;

/** A failed try should cost little beside the full reduction, which grows faster than it does. */
function largestBasis(size: number): number {
  return Math.floor(size * Math.min(1 / 4, size / 8000));
}

export function leadingPairs(space: Workspace, symmetric: Operand, count: number): Eigenpairs {
  const size = symmetric.rows;
  const most = largestBasis(size);
  if (most < 3 * (count + BLOCK)) return eigen(space, symmetric, count);

  const mark = space.mark();
  const matrix = space.allocate(wholeTiles(size) * size);
  space.copy(symmetric, 0, size * size, matrix);
  const multiply: Operator = (panel, images) => {
    space.raw.addProduct(images, BLOCK, matrix, size, panel, BLOCK, size);
  };
  const pairs = lanczos(space, multiply, size, count, most);
  space.freeFrom(mark);
  return pairs ?? eigen(space, symmetric, count);
}

export function leadingOfProducts(
  space: Workspace,
  data: Operand,
  mean: Float64Array,
  scales: Float64Array,
  count: number,
): Eigenpairs | undefined {
  const { raw } = space;
  const { columns } = data;
  const factors = space.put(new Float64Array(BLOCK * columns).map((_, at) => scales[at >> 2]));
  const scores = space.allocate(BLOCK * BLOCK_ROWS);
  const multiply: Operator = (panel, images) => {
    raw.scaleColumns(panel, 1, BLOCK * columns, factors);
    for (const { block, rows } of blocksOf(space, data, mean, BLOCK_ROWS)) {
      space.heap.fill(0, scores, scores + BLOCK * BLOCK_ROWS);
      raw.addProduct(scores, BLOCK, block, rows, panel, BLOCK, columns);
      raw.addTransposedProduct(images, block, rows, columns, scores);
    }
    raw.scaleColumns(images, 1, BLOCK * columns, factors);
  };
  const most = Math.max(largestBasis(Math.min(data.rows, columns)), count + BLOCK);
  return lanczos(space, multiply, columns, count, most);
}
