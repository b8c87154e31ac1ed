// Linear maps in which each result comes from a run of neighbouring points.

import { createMatrix, type Matrix, rowOf } from "../core/matrix";
import { inBatches } from "../core/tasks";
import { columns, sideBySide, times } from "../onnx/operators";
import type { Tensor } from "../onnx/tensors";
import type { Window } from "../preprocess/savitzky-golay";

/** Results to a matrix. One matrix for them all would grow with the square of the points. */
const BLOCK = 32;
const PROBES_AT_ONCE = 64;

export function applyWindows(curves: Tensor, windows: readonly Window[]): Tensor {
  const blocks = inBatches(windows, BLOCK).map((block) => {
    const from = Math.min(...block.map(({ start }) => start));
    const to = Math.max(...block.map(({ start, weights }) => start + weights.length));
    const matrix = createMatrix(to - from, block.length);
    block.forEach(({ start, weights }, column) => {
      for (const [k, weight] of weights.entries())
        matrix.values[(start - from + k) * block.length + column] = weight;
    });
    return times(columns(curves, from, to), matrix);
  });
  return sideBySide(blocks);
}

/** x ↦ offset + windows·x. */
export interface AffineMap {
  readonly offset: Float64Array;
  readonly windows: readonly Window[];
}

/**
 * The map of a function that is affine, found by trying each point alone. `size` is that of usual
 * values, so that the offset does not take the weights' digits.
 */
export function affineMapOf(
  f: (curves: Matrix) => Matrix,
  points: number,
  size: number,
): AffineMap {
  const offset = f(createMatrix(1, points)).values;
  const found = Array.from(offset, () => ({ start: 0, weights: [] as number[] }));
  for (let first = 0; first < points; first += PROBES_AT_ONCE) {
    const probes = createMatrix(Math.min(PROBES_AT_ONCE, points - first), points);
    for (let row = 0; row < probes.rows; row++) rowOf(probes, row)[first + row] = size;
    const { columns: count, values } = f(probes);
    values.forEach((value, at) => {
      const [point, window] = [first + Math.floor(at / count), found[at % count]];
      if (value === offset[at % count]) return;
      if (window.weights.length === 0) window.start = point;
      window.weights[point - window.start] = (value - offset[at % count]) / size;
    });
  }
  const windows = found.map(({ start, weights }) => ({
    start,
    weights: Float64Array.from(weights.length > 0 ? weights : [0], (weight) => weight ?? 0),
  }));
  return { offset, windows };
}
