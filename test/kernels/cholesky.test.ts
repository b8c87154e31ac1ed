import { describe, expect, test } from "vitest";
import { kernelsFor } from "../../bindings/kernels";
import {
  BACKENDS,
  distance,
  dot,
  largest,
  timesTransposed,
  toMatrix,
  toRows,
  transpose,
} from "../support/algebra";
import { seeded } from "../support/random";

/** An upper factor with a positive diagonal, which is unique, and so a planted answer. */
function plantedFactor(size) {
  return seeded(size)
    .rows(size, size)
    .map((row, i) =>
      row.map((value, j) => (j === i ? 1 + Math.abs(value) : (Number(j > i) * value) / size)),
    );
}

const productOf = (factor) => timesTransposed(transpose(factor), transpose(factor));

describe.each(BACKENDS)("Cholesky on %s", (backend) => {
  const kernels = kernelsFor(backend);

  test.each([1, 2, 7, 33])("finds a planted factor and solution of size %i", (size) => {
    const planted = plantedFactor(size);
    const factor = kernels.cholesky(toMatrix(productOf(planted)));
    expect(distance(toRows(factor), planted)).toBeLessThan(1e-13);
    const solution = seeded(1).vector(size);
    const right = Float64Array.from(planted, (row) => dot(row, solution));
    expect(distance(kernels.solveUpper(factor, right), solution)).toBeLessThan(1e-12);
  });

  test("drops a column that depends on earlier ones", () => {
    const columns = seeded(2).rows(4, 20);
    columns[2] = columns[0].map((value, i) => value - 2 * columns[1][i]);
    const products = timesTransposed(columns, columns);
    const factor = toRows(kernels.cholesky(toMatrix(products), new Float64Array(4).fill(1e-9)));
    expect(largest(factor[2])).toBe(0);
    expect(distance(productOf(factor), products)).toBeLessThan(1e-12);
  });
});
