import { describe, expect, test } from "vitest";
import { kernelsFor } from "../../bindings/kernels";
import { principalComponents } from "../../src/pca/components";
import { BACKENDS, distance, dot, range, toMatrix, toRows, transpose } from "../support/algebra";

/** Curves with three known components, on an uneven grid. */
function planted(rows, points) {
  const grid = range(points).map((i) => 5 + 3 * (i / points) ** 2);
  const weights = grid.map((t, i) => ((grid[i + 1] ?? t) - (grid[i - 1] ?? t)) / 2);
  const inner = (f, g) => f.reduce((total, value, i) => total + weights[i] * value * g[i], 0);
  const functions = [];
  for (const k of range(3)) {
    let f = grid.map((t) => Math.cos(k * t) + t / 9);
    for (const g of functions) {
      const overlap = inner(f, g);
      f = f.map((value, i) => value - overlap * g[i]);
    }
    const peak = f.reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a));
    const norm = Math.sign(peak) * Math.sqrt(inner(f, f));
    functions.push(f.map((value) => value / norm));
  }
  const amplitude = Math.sqrt((2 * (rows - 1)) / rows);
  const scores = range(rows).map((i) =>
    range(3, 1).map((k) => amplitude * Math.cos((Math.PI * k * (i + 0.5)) / rows)),
  );
  const eigenvalues = [9, 1, 0.01];
  const loadings = transpose(functions.map((f, k) => f.map((v) => v * Math.sqrt(eigenvalues[k]))));
  const curves = scores.map((row) => loadings.map((loading, t) => grid[t] + dot(row, loading)));
  return { grid: Float64Array.from(grid), curves: toMatrix(curves), scores, eigenvalues };
}

describe.each(BACKENDS)("principal components on %s", (backend) => {
  test.each([
    [40, 15],
    [9, 300],
    [1003, 1001],
  ])("recover planted ones from %i × %i", (rows, points) => {
    const kernels = kernelsFor(backend);
    const { grid, curves, scores, eigenvalues } = planted(rows, points);
    const basis = principalComponents(kernels, curves, grid, { count: 6 });
    expect(distance(basis.eigenvalues, eigenvalues)).toBeLessThan(1e-12);
    expect(basis.explained[0]).toBeCloseTo(9 / 10.01, 12);
    expect(
      distance(toRows(kernels.project(curves, basis.directions, basis.mean)), scores),
    ).toBeLessThan(1e-10);
  });
});
