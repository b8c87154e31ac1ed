import type { Workspace } from "./machine";
import type { Matrix } from "./matrix";
import { rowOf } from "./matrix";

export function cholesky(space: Workspace, symmetric: Matrix, floors?: Float64Array): Matrix {
  const size = symmetric.rows;
  const factor = space.put(symmetric.values);
  space.raw.factorRows(factor, size, 0, size, floors ? space.put(floors) : space.zeros(size), size);
  for (let row = 1; row < size; row++)
    space.heap.fill(0, factor + row * size, factor + row * size + row);
  return space.takeMatrix(factor, size, size, size);
}

export function solveUpper(space: Workspace, factor: Matrix, right: Float64Array): Float64Array {
  const size = factor.rows;
  const bordered = space.allocate(size * (size + 1));
  for (let row = 0; row < size; row++) {
    space.heap.set(rowOf(factor, row), bordered + row * (size + 1));
    space.heap[bordered + row * (size + 1) + size] = right[row];
  }
  const solution = space.allocate(size);
  space.raw.substituteBack(bordered, size + 1, size, size, solution);
  return space.take(solution, size);
}
