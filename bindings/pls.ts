import type { Matrix } from "../src/core/matrix";
import type { Operand } from "./resident";
import type { Workspace } from "./workspace";

export interface PlsDirections {
  /** A row for each score. The scores are orthonormal. Rows past the last that exists are zero. */
  readonly directions: Matrix;
  /** The response's coefficient on each score. */
  readonly coefficients: Float64Array;
}

export function pls(space: Workspace, gram: Operand, count: number): PlsDirections {
  const size = gram.rows - 1;
  const directions = space.allocate(count * size);
  const coefficients = space.allocate(count);
  const scratch = space.allocate(space.raw.plsScratch(size, count));
  space.raw.pls(space.putCopy(gram), size, count, directions, coefficients, scratch);
  return {
    directions: space.takeMatrix(directions, size, count, size),
    coefficients: space.take(coefficients, count),
  };
}
