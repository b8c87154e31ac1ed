import { describe, expect, test } from "vitest";
import { DESIGNS, signalVariance } from "../../src/paper/designs/designs";
import { simulate } from "../../src/paper/index";
import { correlation, mean, range, spread, sum } from "../support/algebra";
import { expectRefusal } from "../support/data";

const ROWS = 20_000;
const sine = (k, t) => Math.SQRT2 * Math.sin(k * Math.PI * t);
const cosine = (k, t) => Math.cos((k * Math.PI * t) / 5) / Math.sqrt(5);

describe.each([
  { design: 1, variance: 2.23, end: 1, psi: sine, decay: 1.5, link: 0 },
  { design: 2, variance: 13.0, end: 10, psi: cosine, decay: 2, link: 0.5 },
  { design: 3, variance: 3.56, end: 1, psi: sine, decay: 1.5, link: 0.5 },
])("design $design", ({ design, variance, end, psi, decay, link }) => {
  const { columns, curves } = simulate({ design, rows: ROWS, r2: 0.3 });
  const errors = columns.y.map((y, row) => y - columns.mu[row]);
  const step = end / 99;
  const weighted = (k) => curves.grid.map((t, i) => psi(k, t) * (i % 99 === 0 ? step / 2 : step));
  const scores = (k) => {
    const weights = weighted(k);
    return range(ROWS).map((row) => sum(weights.map((w, i) => w * curves.values[100 * row + i])));
  };

  test("has the stated variance of its mean, and R²", () => {
    expect(signalVariance(DESIGNS[design]) / variance).toBeCloseTo(1, 2);
    expect(spread(columns.mu) ** 2 / variance).toBeCloseTo(1, 1);
    expect(Math.abs(mean(columns.mu))).toBeLessThan(4 * Math.sqrt(variance / ROWS));
    expect(Math.abs((spread(columns.mu) / spread(columns.y)) ** 2 - 0.3)).toBeLessThan(0.015);
  });

  test("has scalars with correlation 0.5 to the power of their distance", () => {
    for (const [a, b] of [
      [1, 2],
      [1, 3],
      [47, 50],
      [10, 30],
    ]) {
      const found = correlation(columns[`x${a}`], columns[`x${b}`]);
      expect(Math.abs(found - 0.5 ** (b - a))).toBeLessThan(0.025);
    }
    expect(spread(columns.x50)).toBeCloseTo(1, 1);
  });

  test("has the stated eigenvalues, link and noise in its curves", () => {
    expect([curves.grid.length, curves.grid[0], curves.grid[99]]).toEqual([100, 0, end]);
    for (const k of [1, 2, 5, 18]) {
      const fromNoise = 0.2 * sum(weighted(k).map((w) => w * w));
      expect(spread(scores(k)) ** 2 / (k ** -decay + fromNoise)).toBeCloseTo(1, 1);
    }
    expect(Math.abs(correlation(scores(1), columns.x50) - link)).toBeLessThan(0.025);
  });

  test("has the stated shape of errors", () => {
    const squares = errors.map((error) => error ** 2);
    const kurtosis = mean(squares.map((square) => square ** 2)) / mean(squares) ** 2;
    // 3·E[v²]/E[v]², for v = 1, u² + 0.01 and x² + 0.01.
    expect(Math.abs(kurtosis / [3, 5.26, 8.88][design - 1] - 1)).toBeLessThan(0.12);
    const followsX2 = correlation(
      squares,
      columns.x2.map((x) => x ** 2),
    );
    expect(Math.abs(followsX2 - (design === 3 ? 0.5 : 0))).toBeLessThan(0.04);
  });
});

test("a seed gives the same rows, and another seed others", () => {
  expect(simulate({ rows: 5, seed: 7 })).toEqual(simulate({ rows: 5, seed: 7 }));
  expect(simulate({ rows: 5, seed: 8 }).columns.y).not.toEqual(simulate({ rows: 5 }).columns.y);
  expectRefusal(() => simulate({ design: 4 }), "invalid-option", /from 1 to 3/);
  expectRefusal(() => simulate({ r2: 50 }), "invalid-option", /such as 0.5/);
});
