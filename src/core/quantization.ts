// Matrices whose entries are 16-bit multiples of a unit for each row, or for each column. They are
// rounded before they are used, so that saving them in a quarter of the room loses nothing.

import type { Matrix } from "./matrix";

const LARGEST = 32767;

export type Along = "rows" | "columns";

/** The place of an entry's unit, from the entry's place among the values. */
export function unitPlacer(along: Along, units: number, length: number): (at: number) => number {
  const run = length / units;
  return along === "rows" ? (at) => Math.floor(at / run) : (at) => at % units;
}

export function unitsAlong({ rows, columns, values }: Matrix, along: Along): Float64Array {
  const largest = new Float64Array(along === "rows" ? rows : columns);
  for (let row = 0, at = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++, at++) {
      const place = along === "rows" ? row : column;
      if (Math.abs(values[at]) > largest[place]) largest[place] = Math.abs(values[at]);
    }
  }
  // Once more there and back, so that the rounded matrix has the very same units.
  for (let k = 0; k < largest.length; k++) {
    largest[k] = (LARGEST * (largest[k] / LARGEST)) / LARGEST || 1;
  }
  return largest;
}

/** In place. */
export function quantized(matrix: Matrix, along: Along): Matrix {
  const { rows, columns, values } = matrix;
  const units = unitsAlong(matrix, along);
  for (let row = 0, at = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++, at++) {
      const unit = units[along === "rows" ? row : column];
      values[at] = unit * Math.floor(values[at] / unit + 0.5);
    }
  }
  return matrix;
}
