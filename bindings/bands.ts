// A banded linear map of each row, such as a smoothing filter, without the JavaScript back end.

import { createMatrix, type Matrix } from "../src/core/matrix";
import { type Workspace, withWorkspace } from "./machine";
import { blocksOf, wholeTiles } from "./products";
import { suitsWasm } from "./projection";
import { wasmMachine } from "./wasm-machine";

/** Doubles in a block of rows, which stays in the cache beside its result. */
const BLOCK = 2 ** 11;
/** With fewer rows in a block, the calls would cost more than their work. */
const LEAST_BLOCK_ROWS = 16;

/** What gives four neighbouring points of the result. */
export interface Band {
  /** The first point that any of them reads. */
  readonly start: number;
  /** Their four weights for that point, then for the next, and so on. */
  readonly weights: Float64Array;
}

function inKernels(space: Workspace, data: Matrix, bands: readonly Band[], result: Matrix): void {
  const { raw } = space;
  const { columns } = data;
  const stride = wholeTiles(columns);
  const panels = bands.map(({ weights }) => space.put(weights));
  const blockRows = wholeTiles(Math.max(LEAST_BLOCK_ROWS, BLOCK / columns));
  const target = space.allocate(blockRows * stride);
  for (const { block, first, rows } of blocksOf(space, data, undefined, blockRows)) {
    raw.subtractFirstColumn(block, rows, columns);
    space.heap.fill(0, target, target + blockRows * stride);
    for (let k = 0; k < bands.length; k++) {
      const { start, weights } = bands[k];
      const depth = weights.length / 4;
      raw.addPanelProduct(target + 4 * k, stride, block + start, columns, rows, panels[k], depth);
    }
    space.takeRows(target, stride, rows, result, first);
  }
}

function inPlace({ rows, columns, values }: Matrix, bands: readonly Band[], result: Matrix): void {
  for (let row = 0; row < rows; row++) {
    const first = row * columns;
    const level = values[first];
    for (let point = 0; point < columns; point++) {
      const { start, weights } = bands[point >> 2];
      let sum = 0;
      for (let at = point & 3, from = first + start; at < weights.length; at += 4) {
        sum += (values[from++] - level) * weights[at];
      }
      result.values[first + point] = sum;
    }
  }
}

/** Maps each row less its first value. Both routes add in the same order, and give the same bits. */
export function applyBands(data: Matrix, bands: readonly Band[]): Matrix {
  const result = createMatrix(data.rows, data.columns);
  if (suitsWasm(data)) {
    withWorkspace(wasmMachine(), (space) => inKernels(space, data, bands, result));
  } else {
    inPlace(data, bands, result);
  }
  return result;
}
