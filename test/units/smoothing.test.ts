import { expect, test } from "vitest";
import { kernelsFor } from "../../bindings/kernels";
import { fit, summarize } from "../../src/index";
import { simulate } from "../../src/paper/index";
import { principalComponents } from "../../src/pca/components";
import { distance, mean, range, sum, toMatrix, toRows } from "../support/algebra";
import { lacksPublicData, PUBLIC_DATA, readClean } from "../support/data";
import { seeded } from "../support/random";

const kernels = kernelsFor("wasm");

test("smoothing brings design 1's eigenfunctions nearer to the true ones", () => {
  const misses = (smooth) =>
    range(30).flatMap((seed) => {
      const { grid, values } = simulate({ rows: 50, seed }).curves;
      const curves = { rows: 50, columns: 100, values };
      const basis = principalComponents(kernels, curves, grid, { count: 3, smooth });
      // A direction is w·ψ/√λ, so this is the inner product with the truth.
      return toRows(basis.directions).map((direction, k) => {
        const truth = (t) => Math.SQRT2 * Math.sin((k + 1) * Math.PI * t);
        const overlap = sum(direction.map((value, i) => value * truth(grid[i])));
        return 2 - 2 * Math.abs(overlap) * Math.sqrt(basis.eigenvalues[k]);
      });
    });
  expect(mean(misses(true))).toBeLessThan(mean(misses(false)));
});

test.each([2, 3, 7, 90])("straight lines on %i uneven points pass unchanged", (points) => {
  const grid = Float64Array.from(range(points), (i) => i ** 2 + (i > 40 ? 9000 : 0));
  const lines = seeded(1)
    .rows(20, 2)
    .map(([a, b]) => [...grid].map((t) => a + (b * t) / grid.at(-1)));
  const [raw, smoothed] = [false, true].map(
    (smooth) =>
      principalComponents(kernels, toMatrix(lines), grid, { count: 2, smooth }).eigenvalues,
  );
  expect(distance(smoothed, raw) / raw[0]).toBeLessThan(1e-7);
});

test.skipIf(lacksPublicData)("seven components explain 99.5% of the smoothed tablets", () => {
  const options = { response: "assay", candidates: "nested", components: 7, smooth: true };
  const { bases } = summarize(fit(readClean(PUBLIC_DATA, "shootout-train.csv"), options));
  expect(sum(bases[0].explained)).toBeGreaterThan(0.995);
});
