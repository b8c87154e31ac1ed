import { describe, expect, test } from "vitest";
import { kernelsFor } from "../../bindings/kernels";
import {
  BACKENDS,
  distance,
  dot,
  largest,
  range,
  timesTransposed,
  toMatrix,
  toRows,
} from "../support/algebra";
import { seeded } from "../support/random";

/** Scaled residuals must stay under this, as in LAPACK's tests, which allow 20 to 50. */
const THRESHOLD = 10;
/** From 150, the vectors come by inverse iteration where they can. */
const SIZES = [1, 2, 3, 4, 5, 8, 9, 21, 50, 151];

const SPECTRA = {
  even: (i, n) => 1 - i / n,
  graded: (i, n) => 1e-16 ** (i / n),
  clustered: (i) => 1 + i * 1e-15,
  repeated: (i, n) => (i < n / 2 ? 2 : 1),
  "rank one": (i) => (i === 0 ? 1 : 0),
  "of both signs": (i) => (-1) ** i * (1 + (i >> 1)),
  "in close pairs": (i) => 1 + (i >> 1) + (i & 1) * 1e-5,
  "in ever closer pairs": (i, n) => 1 + (i >> 1) + (i & 1) * 1e-14 ** (1 - i / n),
  "noise under a few large values": (i, n) => (i < 5 ? 10 ** (6 - i) : 2 - i / n),
  zero: () => 0,
  "halving in pairs": (i) => 0.5 ** (i >> 1),
  "led by five equal values": (i) => (i < 5 ? 9 : 0.2 ** i),
  huge: (i) => 1e290 / (1 + i),
  tiny: (i) => 1e-290 / (1 + i),
};

const STRUCTURES = {
  diagonal: (i, j) => (i === j ? (i * 7) % 5 : 0),
  hilbert: (i, j) => 1 / (i + j + 1),
  wilkinson: (i, j, n) => (i === j ? Math.abs(i - (n - 1) / 2) : Number(Math.abs(i - j) === 1)),
  "glued wilkinson": (i, j) => {
    if (i === j) return Math.abs((i % 7) - 3);
    if (Math.abs(i - j) > 1) return 0;
    return Math.max(i, j) % 7 === 0 ? 1e-12 : 1;
  },
  "graded downwards": (i, j) => 10 ** (-3 * (i + j)) * (i === j ? 2 : 1),
  "graded upwards": (i, j, n) => 10 ** (-3 * (2 * n - i - j)) * (i === j ? 2 : 1),
  "second differences": (i, j) => (i === j ? 2 : -Number(Math.abs(i - j) === 1)),
  clement: (i, j, n) =>
    Math.abs(i - j) === 1 ? Math.sqrt(Math.max(i, j) * (n - Math.max(i, j))) : 0,
  "distinct diagonal": (i, j) => (i === j ? Math.sin(i) : 0),
  ones: () => 1,
};

/** Qᵀ·diag(values)·Q, with Q a product of random reflections. */
function withSpectrum(values, random) {
  const n = values.length;
  const matrix = values.map((value, i) => new Array(n).fill(0).with(i, value));
  for (const direction of random.rows(3, n)) {
    const length = Math.sqrt(dot(direction, direction) / 2);
    const u = direction.map((value) => value / length);
    const image = matrix.map((row) => dot(row, u));
    const along = dot(image, u) / 2;
    const w = image.map((value, i) => value - along * u[i]);
    for (let i = 0; i < n; i++)
      for (let j = 0; j < n; j++) matrix[i][j] -= u[i] * w[j] + w[i] * u[j];
  }
  return matrix;
}

function expectEigenpairs(matrix, { values, vectors }) {
  const n = matrix.length;
  const norm = largest(matrix.map(largest)) * Math.sqrt(n) || 1;
  const rows = toRows(vectors);
  const stretched = rows.map((row, k) => row.map((value) => value * values[k]));
  const identity = rows.map((_, i) => rows.map((_, j) => Number(i === j)));
  const residual = distance(timesTransposed(rows, matrix), stretched) / norm;
  expect(residual / (n * Number.EPSILON)).toBeLessThan(THRESHOLD);
  const skew = distance(timesTransposed(rows, rows), identity);
  expect(skew / (n * Number.EPSILON)).toBeLessThan(THRESHOLD);
}

describe.each(BACKENDS)("the eigensolver on %s", (backend) => {
  const kernels = kernelsFor(backend);

  test.each(Object.keys(SPECTRA))("finds a planted spectrum that is %s", (name) => {
    for (const n of SIZES) {
      const planted = range(n).map((i) => SPECTRA[name](i, n));
      const matrix = withSpectrum(planted, seeded(n));
      planted.sort((a, b) => b - a);
      for (const count of [n, Math.min(n, 3)]) {
        const pairs = kernels.eigen(toMatrix(matrix), count);
        expectEigenpairs(matrix, pairs);
        const error = distance(pairs.values, planted.slice(0, count)) / (largest(planted) || 1);
        expect(error / (n * Number.EPSILON)).toBeLessThan(THRESHOLD);
      }
    }
  });

  test.each(Object.keys(SPECTRA))("finds the leading few of many that are %s", (name) => {
    for (const n of [130, 601]) {
      const planted = range(n).map((i) => SPECTRA[name](i, n));
      const matrix = withSpectrum(planted, seeded(n));
      const pairs = kernels.eigen(toMatrix(matrix), 7);
      expectEigenpairs(matrix, pairs);
      const error = distance(pairs.values, planted.sort((a, b) => b - a).slice(0, 7));
      expect(error / (largest(planted) || 1) / (n * Number.EPSILON)).toBeLessThan(THRESHOLD);
    }
  });

  test.each(Object.keys(STRUCTURES))("decomposes the matrix: %s", (name) => {
    for (const n of SIZES) {
      const matrix = range(n).map((i) => range(n).map((j) => STRUCTURES[name](i, j, n)));
      const all = kernels.eigen(toMatrix(matrix), n);
      expectEigenpairs(matrix, all);
      const [first] = kernels.eigen(toMatrix(matrix), 1).values;
      expect(Math.abs(first - all.values[0])).toBeLessThanOrEqual(1e-13 * largest(all.values));
    }
  });

  test("takes an empty matrix", () => {
    expect(kernels.eigen(toMatrix([], 0), 0).values).toHaveLength(0);
  });
});
