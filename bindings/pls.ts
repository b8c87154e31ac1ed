import type { Matrix } from "../src/core/matrix";
import type { Workspace } from "./machine";

export interface PlsDirections {
  /** A row for each score. The scores are orthonormal. Rows past the last that exists are zero. */
  readonly directions: Matrix;
  /** The response's coefficient on each score. */
  readonly coefficients: Float64Array;
}

export function pls(space: Workspace, gram: Matrix, count: number): PlsDirections {
  const size = gram.rows - 1;
  const directions = space.allocate(count * size);
  const coefficients = space.allocate(count);
  const scratch = space.allocate(space.raw.plsScratch(size, count));
  space.raw.pls(space.put(gram.values), size, count, directions, coefficients, scratch);
  return {
    directions: space.takeMatrix(directions, size, count, size),
    coefficients: space.take(coefficients, count),
  };
}
