// The one product that a prediction needs, without the rest of the JavaScript back end.

import { createMatrix, type Matrix } from "../src/core/matrix";
import { withWorkspace } from "./machine";
import { project } from "./products";
import { canRunWasm, wasmMachine } from "./wasm-machine";

/** With fewer rows, copying the directions into the heap costs more than SIMD saves. */
const LEAST_ROWS_FOR_WASM = 4;

export function suitsWasm({ rows }: Matrix): boolean {
  return rows >= LEAST_ROWS_FOR_WASM && canRunWasm();
}

/** Four sums at once hide the latency of addition. Past the last, it is simply done again. */
function projectOnFour(
  centred: Float64Array,
  directions: Matrix,
  first: number,
  sums: Float64Array,
): void {
  const { rows, columns, values } = directions;
  const start0 = first * columns;
  const start1 = Math.min(first + 1, rows - 1) * columns;
  const start2 = Math.min(first + 2, rows - 1) * columns;
  const start3 = Math.min(first + 3, rows - 1) * columns;
  let sum0 = 0;
  let sum1 = 0;
  let sum2 = 0;
  let sum3 = 0;
  for (let t = 0; t < columns; t++) {
    const value = centred[t];
    sum0 += value * values[start0 + t];
    sum1 += value * values[start1 + t];
    sum2 += value * values[start2 + t];
    sum3 += value * values[start3 + t];
  }
  sums[first] = sum0;
  sums[first + 1] = sum1;
  sums[first + 2] = sum2;
  sums[first + 3] = sum3;
}

let scratch = new Float64Array(0);

function projectInPlace(data: Matrix, directions: Matrix, mean: Float64Array): Matrix {
  const { columns, values } = data;
  const count = directions.rows;
  const result = createMatrix(data.rows, count);
  if (scratch.length < columns + count + 3) scratch = new Float64Array(columns + count + 3);
  const centred = scratch;
  const sums = scratch.subarray(columns);
  for (let row = 0; row < data.rows; row++) {
    for (let t = 0; t < columns; t++) centred[t] = values[row * columns + t] - mean[t];
    for (let first = 0; first < count; first += 4) projectOnFour(centred, directions, first, sums);
    for (let k = 0; k < count; k++) result.values[row * count + k] = sums[k];
  }
  return result;
}

/** (data − mean)·directionsᵀ. Both routes add in the same order, and so give the same bits. */
export function projectRows(data: Matrix, directions: Matrix, mean: Float64Array): Matrix {
  if (!suitsWasm(data)) return projectInPlace(data, directions, mean);
  return withWorkspace(wasmMachine(), (space) => project(space, data, directions, mean));
}
