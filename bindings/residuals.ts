// How curves lie among some orthonormal components, without the JavaScript back end.

import { createMatrix, type Matrix } from "../src/core/matrix";
import { type Workspace, withWorkspace } from "./machine";
import { blocksOf, wholeTiles } from "./products";
import { projectRows, suitsWasm } from "./projection";
import { wasmMachine } from "./wasm-machine";

/** Doubles in a block of rows, which is passed over five times while it is in the cache. */
const BLOCK = 2 ** 12;

export interface Residuals {
  readonly scores: Matrix;
  /** Each row's sum of squared residuals. */
  readonly squares: Float64Array;
  /** Each row's largest residual, times its point's inverse spread. */
  readonly peaks: Float64Array;
}

function inKernels(
  space: Workspace,
  data: Matrix,
  components: Matrix,
  mean: Float64Array,
  inverseSpreads: Float64Array,
): Residuals {
  const { raw } = space;
  const { columns } = data;
  const count = components.rows;
  const stride = wholeTiles(count);
  const source = space.put(components.values);
  const forward = space.allocate(stride * columns);
  raw.packPanels(forward, source, columns, 1, count, columns);
  const backward = space.allocate(count * wholeTiles(columns));
  raw.packPanels(backward, source, 1, columns, columns, count);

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

function inPlace(
  data: Matrix,
  components: Matrix,
  mean: Float64Array,
  inverseSpreads: Float64Array,
): Residuals {
  const { rows, columns, values } = data;
  const count = components.rows;
  const scores = projectRows(data, components, mean);
  const [squares, peaks] = [new Float64Array(rows), new Float64Array(rows)];
  for (let row = 0; row < rows; row++) {
    let [total, largest] = [0, 0];
    for (let t = 0; t < columns; t++) {
      let residual = values[row * columns + t] - mean[t];
      for (let k = 0; k < count; k++)
        residual -= scores.values[row * count + k] * components.values[k * columns + t];
      total += residual * residual;
      largest = Math.max(largest, Math.abs(residual * inverseSpreads[t]));
    }
    squares[row] = total;
    peaks[row] = largest;
  }
  return { scores, squares, peaks };
}

export function residualsOf(
  data: Matrix,
  components: Matrix,
  mean: Float64Array,
  inverseSpreads: Float64Array,
): Residuals {
  if (!suitsWasm(data) || data.columns < 4) return inPlace(data, components, mean, inverseSpreads);
  return withWorkspace(wasmMachine(), (space) =>
    inKernels(space, data, components, mean, inverseSpreads),
  );
}
