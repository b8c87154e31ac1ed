import { describe, expect, test } from "vitest";
import { kernelsFor } from "../../bindings/kernels";
import {
  BACKENDS,
  distance,
  timesTransposed,
  toMatrix,
  toRows,
  transpose,
} from "../support/algebra";
import { seeded } from "../support/random";

const SIZES = [
  [0, 3],
  [1, 1],
  [2, 7],
  [5, 4],
  [33, 17],
  [131, 9],
  [6, 261],
  [140, 135],
];

describe.each(BACKENDS)("products on %s", (backend) => {
  const kernels = kernelsFor(backend);

  test.each(SIZES)("equal the textbook sums at %i × %i", (rows, columns) => {
    const random = seeded(rows + columns);
    const data = random.rows(rows, columns);
    const mean = Float64Array.from(random.vector(columns));
    const scales = Float64Array.from(random.vector(columns));
    const directions = random.rows(5, columns);
    const weights = random.rows(3, rows);
    const matrix = toMatrix(data, columns);
    const centred = data.map((row) => row.map((value, j) => value - mean[j]));
    const scaled = centred.map((row) => row.map((value, j) => value * scales[j]));
    const byColumn = transpose(centred, columns);

    const pairs = [
      [kernels.crossProducts(matrix, mean), timesTransposed(byColumn, byColumn)],
      [kernels.rowProducts(matrix, mean, scales), timesTransposed(scaled, scaled)],
      [kernels.project(matrix, toMatrix(directions), mean), timesTransposed(centred, directions)],
      [kernels.combineRows(toMatrix(weights), matrix, mean), timesTransposed(weights, byColumn)],
    ];
    for (const [got, wanted] of pairs) {
      expect(distance(toRows(got), wanted)).toBeLessThan(1e-14 * (rows + columns));
    }
  });

  test("ignore what an earlier call left in the heap", () => {
    kernels.crossProducts(toMatrix(Array(40).fill(Array(40).fill(NaN))));
    const result = kernels.project(toMatrix([[1, 2, 3]]), toMatrix([[4, 5, 6]]));
    expect(toRows(result)).toEqual([[32]]);
  });
});

test("a projection has the same bits on both back ends", () => {
  const random = seeded(1);
  const [data, directions] = [random.rows(37, 101), random.rows(7, 101)].map((m) => toMatrix(m));
  const [wasm, js] = BACKENDS.map((backend) => kernelsFor(backend).project(data, directions));
  expect(wasm.values).toEqual(js.values);
});
