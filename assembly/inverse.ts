// The inverse of a positive definite matrix, by a blocked Cholesky factorization A = UᵀU. With
// W = U⁻ᵀ, A⁻¹ = WᵀW. All three stages are sums of 4 × 4 register tiles.
//
// A matrix is held as panels of four columns, each with its rows in order, and its size is a whole
// number of tiles. A tile can only add, so a panel starts out as minus what it stands for.
import { addTile, clear, heap } from "primitives";

/** Turns a tile −B into D⁻ᵀB, where D is an upper triangular tile. */
function solveTile(tile: i32, diagonal: i32): void {
  for (let row = 0; row < 4; row++) {
    const factor = -1 / heap[diagonal + 5 * row];
    for (let at = tile; at < tile + 4; at++) {
      let rest = heap[at + 4 * row];
      for (let k = 0; k < row; k++) rest += heap[diagonal + 4 * k + row] * heap[at + 4 * k];
      heap[at + 4 * row] = factor * rest;
    }
  }
}

/** Turns a tile −A into its upper factor. Returns whether A is positive definite. */
function factorTile(tile: i32): bool {
  for (let row = 0; row < 4; row++) {
    let pivot: f64 = 0;
    for (let column = row; column < 4; column++) {
      let rest = -heap[tile + 4 * row + column];
      for (let k = 0; k < row; k++) rest -= heap[tile + 4 * k + row] * heap[tile + 4 * k + column];
      if (column === row) pivot = Math.sqrt(rest);
      heap[tile + 4 * row + column] = rest / pivot;
    }
    if (!(pivot > 0)) return false;
  }
  return true;
}

/** Turns rows `from` to `to` of a panel −B into U⁻ᵀB. B is zero above them. */
function solvePanel(panel: i32, factor: i32, size: i32, from: i32, to: i32): void {
  for (let row = from; row < to; row += 4) {
    const columns = factor + row * size;
    addTile(panel + 4 * row, 4, columns + 4 * from, 1, 4, panel + 4 * from, row - from);
    solveTile(panel + 4 * row, columns + 4 * row);
  }
}

/** Minus four columns of the matrix, down to their diagonal. It is symmetric, so rows serve. */
function loadPanel(panel: i32, matrix: i32, size: i32, column: i32): void {
  for (let line = 0; line < 4; line++) {
    const source = matrix + (column + line) * size;
    for (let row = 0; row < column + 4; row++) heap[panel + 4 * row + line] = -heap[source + row];
  }
}

function factorPanel(factor: i32, size: i32, column: i32): bool {
  const panel = factor + column * size;
  solvePanel(panel, factor, size, 0, column);
  addTile(panel + 4 * column, 4, panel, 1, 4, panel, column);
  return factorTile(panel + 4 * column);
}

/** Four rows of WᵀW, as far as their diagonal. W is lower triangular. */
function multiplyRows(matrix: i32, lower: i32, size: i32, row: i32): void {
  const left = lower + row * size + 4 * row;
  for (let column = 0; column <= row; column += 4) {
    const right = lower + column * size + 4 * row;
    addTile(matrix + row * size + column, size, left, 1, 4, right, size - row);
  }
}

/** Writes W as panels, and returns whether the matrix is positive definite. Scratch: size². */
export function invertFactor(matrix: i32, size: i32, lower: i32, scratch: i32): bool {
  for (let column = 0; column < size; column += 4) {
    loadPanel(scratch + column * size, matrix, size, column);
    if (!factorPanel(scratch, size, column)) return false;
  }
  clear(lower, size * size);
  for (let column = 0; column < size; column += 4) {
    const panel = lower + column * size;
    for (let k = 0; k < 4; k++) heap[panel + 4 * column + 5 * k] = -1;
    solvePanel(panel, scratch, size, column, size);
  }
  return true;
}

/** Writes the lower triangle of WᵀW. */
export function squareLower(matrix: i32, lower: i32, size: i32): void {
  clear(matrix, size * size);
  for (let row = 0; row < size; row += 4) multiplyRows(matrix, lower, size, row);
}
