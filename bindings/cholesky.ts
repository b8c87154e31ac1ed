import { createMatrix, type Matrix } from "../src/core/matrix";
import { wholeTiles } from "./machine";
import { takeSymmetric } from "./products";
import type { Operand, Output } from "./resident";
import type { Workspace } from "./workspace";

export function cholesky(space: Workspace, symmetric: Operand, floors?: Float64Array): Matrix {
  const size = symmetric.rows;
  const factor = space.putCopy(symmetric);
  space.raw.factorRows(factor, size, 0, size, floors ? space.put(floors) : space.zeros(size), size);
  for (let row = 1; row < size; row++)
    space.heap.fill(0, factor + row * size, factor + row * size + row);
  return space.takeMatrix(factor, size, size, size);
}

export function solveSymmetric(space: Workspace, symmetric: Operand, rights: Operand): Matrix {
  const size = symmetric.rows;
  const width = size + rights.rows;
  const bordered = space.allocate(size * width);
  const solutions = space.allocate(rights.rows * size);
  const floors = space.zeros(size);
  const { heap, raw } = space;
  const given = space.valuesOf(rights);
  for (let row = 0; row < size; row++) {
    const start = bordered + row * width;
    space.copy(symmetric, row * size, size, start);
    for (let k = 0; k < rights.rows; k++) heap[start + size + k] = given[k * size + row];
  }
  raw.factorRows(bordered, width, 0, size, floors, size);
  for (let k = 0; k < rights.rows; k++) {
    // The substitution reads the column next to the factor.
    for (let at = bordered + size; at < bordered + size * width; at += width)
      heap[at] = heap[at + k];
    raw.substituteBack(bordered, width, size, size, solutions + k * size);
  }
  return space.takeMatrix(solutions, size, rights.rows, size);
}

/** The address of U⁻ᵀ as panels, for the matrix padded with the identity to whole tiles. */
function putInverseFactor(space: Workspace, symmetric: Operand, ridge: number): number | undefined {
  const { rows } = symmetric;
  const size = wholeTiles(rows);
  const lower = space.allocate(size * size);
  const mark = space.mark();
  const matrix = space.zeros(size * size);
  for (let row = 0; row < size; row++) {
    if (row < rows) space.copy(symmetric, row * rows, rows, matrix + row * size);
    space.heap[matrix + row * size + row] += row < rows ? ridge : 1;
  }
  const isRegular = space.raw.invertFactor(matrix, size, lower, space.allocate(size * size));
  space.freeFrom(mark);
  return isRegular ? lower : undefined;
}

export function whitening(space: Workspace, symmetric: Operand, ridge = 0): Matrix | undefined {
  const size = symmetric.rows;
  const lower = putInverseFactor(space, symmetric, ridge);
  if (lower === undefined) return undefined;
  const result = createMatrix(size, size);
  for (let column = 0; column < size; column++) {
    const top = lower + (column - (column % 4)) * wholeTiles(size) + (column % 4);
    for (let row = column; row < size; row++)
      result.values[row * size + column] = space.heap[top + 4 * row];
  }
  return result;
}

export function invert<Result extends Operand>(
  space: Workspace,
  output: Output<Result>,
  symmetric: Operand,
  ridge = 0,
): Result | undefined {
  const result = output(symmetric.rows, symmetric.rows);
  const lower = putInverseFactor(space, symmetric, ridge);
  if (lower === undefined) return undefined;
  const size = wholeTiles(symmetric.rows);
  const inverse = space.allocate(size * size);
  space.raw.squareLower(inverse, lower, size);
  return takeSymmetric(space, inverse, result);
}
