// How curves lie among some orthonormal components.

import { createMatrix, type Matrix } from "../src/core/matrix";
import { COLUMN_PANELS, layOut, ROW_PANELS } from "./layouts";
import { wholeTiles } from "./machine";
import { blocksOf } from "./products";
import type { Operand } from "./resident";
import type { Workspace } from "./workspace";

/** Doubles in a block of rows, which is passed over five times while it is in the cache. */
const BLOCK = 2 ** 12;

export interface Residuals {
  readonly scores: Matrix;
  /** Each row's sum of squared residuals. */
  readonly squares: Float64Array;
  /** Each row's largest residual, times its point's inverse spread. */
  readonly peaks: Float64Array;
}

export function residuals(
  space: Workspace,
  data: Operand,
  components: Operand,
  mean: Float64Array,
  inverseSpreads: Float64Array,
): Residuals {
  const { raw } = space;
  const { columns } = data;
  const count = components.rows;
  const stride = wholeTiles(count);
  const [forward, backward] = layOut(space, [ROW_PANELS, components], [COLUMN_PANELS, components]);

  const blockRows = wholeTiles(Math.min(data.rows, BLOCK / columns));
  const scoresAt = space.allocate(blockRows * stride);
  const negated = space.allocate(blockRows * count);
  const [spreadsAt, squares, peaks] = [
    space.put(inverseSpreads),
    space.allocate(data.rows),
    space.allocate(data.rows),
  ];
  const scores = createMatrix(data.rows, count);
  for (const { block, first, rows } of blocksOf(space, data, mean, blockRows)) {
    space.heap.fill(0, scoresAt, scoresAt + blockRows * stride);
    raw.addProduct(scoresAt, stride, block, rows, forward, count, columns);
    space.takeRows(scoresAt, stride, rows, scores, first);
    // A row's last tile runs on into the next row, to which it adds zeros if the scores are finite.
    for (let at = 0; at < rows * count; at++) {
      const score = scores.values[first * count + at];
      space.heap[negated + at] = Number.isFinite(score) ? -score : 0;
    }
    raw.addProduct(block, columns, negated, rows, backward, columns, count);
    raw.summarizeResiduals(block, rows, columns, spreadsAt, squares + first, peaks + first);
  }
  return { scores, squares: space.take(squares, data.rows), peaks: space.take(peaks, data.rows) };
}
