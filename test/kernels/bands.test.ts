import { expect, test } from "vitest";
import { rowRange } from "../../src/core/matrix";
import { savitzkyGolay } from "../../src/preprocess/savitzky-golay";
import { distance, range, toMatrix, toRows } from "../support/algebra";
import { seeded } from "../support/random";

const GRIDS = {
  short: range(5),
  even: range(103),
  uneven: range(42).map((i) => i + 0.3 * Math.sin(i)),
  "with a gap": range(61).map((i) => (i < 30 ? i : i + 40)),
};

test.each(Object.keys(GRIDS))("smoothing keeps planted parabolas on a grid that is %s", (name) => {
  const grid = GRIDS[name];
  const parabolas = seeded(1)
    .rows(77, 3)
    .map(([a, b, c]) => grid.map((t) => a + b * (t / 100) + c * (t / 100) ** 2));
  const smooth = savitzkyGolay(Float64Array.from(grid), { window: 5, order: 2, derivative: 0 });
  expect(distance(toRows(smooth(toMatrix(parabolas))), parabolas)).toBeLessThan(1e-12);
});

test.each(Object.keys(GRIDS))(
  "a row alone is filtered to the same bits on a grid that is %s",
  (name) => {
    const grid = Float64Array.from(GRIDS[name]);
    const curves = toMatrix(seeded(2).rows(77, grid.length));
    const filter = savitzkyGolay(grid, { window: 11, order: 2, derivative: 1 });
    const alone = range(curves.rows).flatMap((i) => toRows(filter(rowRange(curves, i, i + 1))));
    expect(alone).toEqual(toRows(filter(curves)));
  },
);
