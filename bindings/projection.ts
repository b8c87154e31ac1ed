// The one product that a prediction needs, without the rest of the JavaScript back end.
import { withWorkspace } from "./machine";
import { createMatrix, type Matrix } from "./matrix";
import { project } from "./products";
import { canRunWasm, wasmMachine } from "./wasm-machine";

/** With fewer rows, copying the directions into the heap costs more than SIMD saves. */
const LEAST_ROWS_FOR_WASM = 4;

function projectInPlace(data: Matrix, directions: Matrix, mean: Float64Array): Matrix {
  const { columns, values } = data;
  const count = directions.rows;
  const weights = directions.values;
  const result = createMatrix(data.rows, count);
  for (let row = 0; row < data.rows; row++) {
    // Two sums at once hide the latency of addition. An odd last one is simply done twice.
    for (let first = 0; first < count; first += 2) {
      const second = Math.min(first + 1, count - 1);
      let firstSum = 0;
      let secondSum = 0;
      for (let t = 0; t < columns; t++) {
        const centred = values[row * columns + t] - mean[t];
        firstSum += centred * weights[first * columns + t];
        secondSum += centred * weights[second * columns + t];
      }
      result.values[row * count + first] = firstSum;
      result.values[row * count + second] = secondSum;
    }
  }
  return result;
}

/** (data − mean)·directionsᵀ. Both routes add in the same order, and so give the same bits. */
export function projectRows(data: Matrix, directions: Matrix, mean: Float64Array): Matrix {
  if (data.rows < LEAST_ROWS_FOR_WASM || !canRunWasm()) {
    return projectInPlace(data, directions, mean);
  }
  return withWorkspace(wasmMachine(), (space) => project(space, data, directions, mean));
}
