import { expect, test } from "vitest";
import { predictionKernels } from "../../bindings/prediction-kernels";
import { distance, dot, range, toMatrix } from "../support/algebra";
import { seeded } from "../support/random";

/** Orthonormal cosines. */
function cosines(count, points) {
  return range(count).map((k) =>
    range(points).map(
      (t) => Math.sqrt(2 / points) * Math.cos((Math.PI * (k + 1) * (t + 0.5)) / points),
    ),
  );
}

function residualsFrom(rows, components) {
  const mean = new Float64Array(rows[0].length);
  const inverseSpreads = mean.map(() => 2);
  return predictionKernels().residuals(toMatrix(rows), toMatrix(components), mean, inverseSpreads);
}

test.each([
  [1, 3],
  [1, 5],
  [4, 16],
  [10, 103],
])("a residual is what was planted outside %i components of %i points", (count, points) => {
  const all = cosines(count + 1, points);
  const weights = seeded(count).rows(57, count + 1);
  const rows = weights.map((row) =>
    range(points).map((t) =>
      dot(
        row,
        all.map((cosine) => cosine[t]),
      ),
    ),
  );
  const { squares, peaks } = residualsFrom(rows, all.slice(0, count));
  const peak = 2 * Math.max(...all[count].map(Math.abs));
  expect(
    distance(
      squares,
      weights.map((row) => row[count] ** 2),
    ),
  ).toBeLessThan(1e-13);
  expect(
    distance(
      peaks,
      weights.map((row) => peak * Math.abs(row[count])),
    ),
  ).toBeLessThan(1e-13);
});

test.each([NaN, Infinity])("a row of %d leaves the next row's residual alone", (value) => {
  const rows = seeded(1).rows(9, 10);
  const before = residualsFrom(rows, cosines(3, 10)).squares;
  for (const bad of range(rows.length)) {
    const spoiled = rows.map((row, i) => (i === bad ? row.map(() => value) : row));
    const { squares } = residualsFrom(spoiled, cosines(3, 10));
    expect(Number.isFinite(squares[bad])).toBe(false);
    expect(squares.filter((_, i) => i !== bad)).toEqual(before.filter((_, i) => i !== bad));
  }
});
