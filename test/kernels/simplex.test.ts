import { describe, expect, test } from "vitest";
import { kernelsFor } from "../../bindings/kernels";
import {
  BACKENDS,
  distance,
  dot,
  largest,
  range,
  sum,
  toMatrix,
  transpose,
} from "../support/algebra";
import { seeded } from "../support/random";

const asErrors = (columns) => toMatrix(transpose(columns));
const average = (columns, weights) => transpose(columns).map((row) => dot(row, weights));

/** Feasible, and no column's gradient is below the level of the support. */
function expectOptimal(columns, weights, prices = columns.map(() => 0)) {
  expect(Math.min(...weights)).toBeGreaterThanOrEqual(0);
  expect(sum(weights)).toBeCloseTo(1, 13);
  const point = average(columns, weights);
  const gradient = columns.map((column, m) => dot(column, point) + prices[m] / 2);
  const norms = columns.map((column) => Math.sqrt(dot(column, column)));
  const meanNorm = dot(norms, weights);
  const level = dot(gradient, weights);
  const slack = gradient.map((value, m) => {
    const rounding = 1e-12 * ((norms[m] + meanNorm) * meanNorm + prices[m] + dot(prices, weights));
    return value - level + rounding;
  });
  expect(Math.min(...slack)).toBeGreaterThanOrEqual(0);
}

/** Columns whose nearest point to the origin is a known average of the first `support`. */
function plant(random, rows, count, support) {
  const raw = range(support).map(() => 0.1 + random.uniform());
  const weights = range(count).map((m) => (m < support ? raw[m] / sum(raw) : 0));
  const offsets = random.rows(count, rows - 1);
  const centre = average(offsets, weights);
  const columns = offsets.map((offset, m) => [
    m < support ? 1 : 1.001 + random.uniform(),
    ...offset.map((value, i) => value - centre[i]),
  ]);
  return { columns, weights };
}

const mix = (a, b, share) => a.map((value, i) => value + share * (b[i] - value));

const HARD_COLUMNS = {
  independent: (random, n, m) => random.rows(m, n),
  twins: (random, n, m) => random.rows(m, n).flatMap((column) => [column, column]),
  "nearly equal": (random, n, m) => {
    const base = random.vector(n);
    return range(m).map(() => mix(base, random.vector(n), 10 ** (-14 * random.uniform())));
  },
  "near twins": (random, n, m) =>
    random
      .rows(m, n)
      .flatMap((column) => [column, mix(column, random.vector(n), 10 ** (-14 * random.uniform()))]),
  "low rank": (random, n, m) => {
    const [a, b, c] = random.rows(3, n);
    return range(m).map(() => mix(mix(a, b, random.uniform()), c, random.uniform()));
  },
  "of all sizes": (random, n, m) =>
    random.rows(m, n).map((column) => {
      const size = 10 ** (4 * random.normal());
      return column.map((value) => value * size);
    }),
  "with a zero": (random, n, m) => [...random.rows(m, n), Array(n).fill(0)],
  "all zero": (_, n, m) => range(m).map(() => Array(n).fill(0)),
  "on a lattice": (random, n, m) => random.rows(m, n).map((column) => column.map(Math.round)),
};

describe.each(BACKENDS)("the simplex QP on %s", (backend) => {
  const kernels = kernelsFor(backend);

  test.each([
    [5, 1, 1],
    [10, 6, 3],
    [40, 87, 7],
    [30, 300, 25],
  ])("finds a planted optimum with %i rows and %i columns", (rows, count, support) => {
    for (const seed of range(5)) {
      const { columns, weights } = plant(seeded(seed), rows, count, support);
      const found = kernels.simplexWeights(asErrors(columns)).weights;
      expect(distance(found, weights)).toBeLessThan(1e-11);
    }
  });

  test.each(Object.keys(HARD_COLUMNS))("is optimal on columns that are %s", (name) => {
    for (const seed of range(60)) {
      const random = seeded(seed);
      const columns = HARD_COLUMNS[name](random, 1 + ((seed * 7) % 23), 1 + ((seed * 11) % 41));
      const prices = columns.map(() => random.uniform() * 10 ** ((seed % 6) - 4));
      expectOptimal(columns, kernels.simplexWeights(asErrors(columns)).weights);
      expectOptimal(columns, kernels.simplexWeights(asErrors(columns), { prices }).weights, prices);
    }
  });

  test.each(Object.keys(HARD_COLUMNS))("solves without a fold on columns that are %s", (name) => {
    for (const seed of range(60)) {
      const rows = 3 + ((seed * 7) % 23);
      const columns = HARD_COLUMNS[name](seeded(seed), rows, 1 + ((seed * 11) % 41));
      const foldEnds = [1 + (seed % (rows - 1)), rows];
      const { heldOut } = kernels.simplexWeights(asErrors(columns), { foldEnds });
      transpose(columns).forEach((row, i) => {
        const rounding = 1e-14 * largest(row);
        expect(heldOut[i]).toBeGreaterThanOrEqual(Math.min(...row) - rounding);
        expect(heldOut[i]).toBeLessThanOrEqual(Math.max(...row) + rounding);
      });
    }
  });

  test("gives the cheaper of two equal columns all their weight", () => {
    const columns = [
      [1, 0],
      [1, 0],
      [0, 1],
    ];
    const { weights } = kernels.simplexWeights(asErrors(columns), { prices: [0.5, 0.4, 0] });
    // The minimum of w² + (1 − w)² + 0.4·w is at w = 0.4.
    expect(distance(weights, [0, 0.4, 0.6])).toBeLessThan(1e-14);
  });

  test("solves without each fold as if its rows were not there", () => {
    const rows = seeded(3).rows(30, 12);
    const foldEnds = [7, 8, 20, 30];
    const wanted = foldEnds.flatMap((to, fold) => {
      const from = foldEnds[fold - 1] ?? 0;
      const others = rows.filter((_, i) => i < from || i >= to);
      const { weights } = kernels.simplexWeights(toMatrix(others));
      return rows.slice(from, to).map((row) => dot(row, weights));
    });
    const { heldOut } = kernels.simplexWeights(toMatrix(rows), { foldEnds });
    expect(distance(heldOut, wanted)).toBeLessThan(1e-12);
  });
});
