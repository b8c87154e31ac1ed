import { expect, test } from "vitest";
import { study } from "../../src/paper/index";

test.each([
  // An independent NumPy run of 200 replications, good to about 0.01: cv, bic, saic and sbic.
  [1, 0.5, [0.96, 1.01, 0.98, 0.98]],
  [2, 0.1, [0.96, 0.97, 0.98, 0.96]],
  [3, 0.9, [1.03, 1.1, 1.0, 1.06]],
])("design %i at R² %f agrees with NumPy", (design, r2, wanted) => {
  const [{ nmspe, se }] = study({ design, r2, rows: 50, candidates: "nested" }).cells;
  ["cv10", "bic", "saic", "sbic"].forEach((method, index) => {
    expect(Math.abs(nmspe[method] - wanted[index])).toBeLessThan(3 * Math.hypot(se[method], 0.01));
  });
  expect(nmspe.aic).toBe(1);
});

test("a cell does not depend on which others ran", () => {
  const options = { replications: 3, newRows: true, rows: 50 };
  const { cells } = study({ ...options, design: [1, 3], r2: [0.2, 0.6] });
  expect(cells).toHaveLength(8);
  expect(study({ ...options, design: 3, r2: 0.6, candidates: "subsets" }).cells).toEqual([
    cells[7],
  ]);
});

test("the chosen weights' risk nears the least as the rows grow", () => {
  const { cells } = study({ optimality: true, design: 1, rows: [50, 800], replications: 40 });
  const [few, many] = cells;
  expect(Math.abs(few.ratio - 1.05)).toBeLessThan(0.03);
  expect(many.ratio).toBeGreaterThan(1);
  expect(many.ratio).toBeLessThan(1.01);
  expect(many.ratioWithoutNoise).toBeGreaterThan(many.ratio);
});
