import { describe, expect, test } from "vitest";
import { kernelsFor } from "../../bindings/kernels";
import {
  BACKENDS,
  distance,
  dot,
  sum,
  timesTransposed,
  toMatrix,
  toRows,
} from "../support/algebra";
import { seeded } from "../support/random";

const gaussian = (a, b) => Math.exp(-sum(a.map((value, k) => (value - b[k]) ** 2)));

describe.each(BACKENDS)("Gaussian columns on %s", (backend) => {
  const kernels = kernelsFor(backend);

  test.each([
    [1, 1, 1],
    [7, 3, 5],
    [20, 6, 601],
  ])("reproduce the kernel of %i landmarks in %i dimensions", (count, dimensions, rows) => {
    const random = seeded(count);
    const landmarks = random.rows(count, dimensions);
    const points = random
      .rows(rows, dimensions)
      .map((point, i) => (i % 50 === 3 ? point.map((x) => 40 * x) : point));
    const columnsAt = (at) => toRows(kernels.gaussianColumns(toMatrix(at), toMatrix(landmarks)));
    const plain = points.map((point) => landmarks.map((landmark) => gaussian(point, landmark)));
    // Whitened columns multiply back to the kernel, but for the jitter on the diagonal.
    expect(distance(timesTransposed(columnsAt(points), columnsAt(landmarks)), plain)).toBeLessThan(
      1e-6,
    );

    const coefficients = random.vector(count);
    const weights = kernels.gaussianWeights(toMatrix(landmarks), Float64Array.from(coefficients));
    const wanted = plain.map((row) => dot(row, weights));
    expect(
      distance(
        columnsAt(points).map((row) => dot(row, coefficients)),
        wanted,
      ),
    ).toBeLessThan(1e-13);
  });
});
