// The PCA model of sparse curves, by PACE (Yao, Müller and Wang, 2005): a smooth mean through all
// the points, and a smooth covariance through products of each curve's distinct points. Both are
// penalized splines, whose smoothing is chosen by leaving out whole curves.
import type { Kernels } from "../../bindings/kernels";
import { asRow, createMatrix, type Matrix } from "../core/matrix";
import { between, dot, mean as meanOf, range, sum } from "../core/statistics";
import type { Observed } from "../dataset/curves";
import { unitGrid } from "../preprocess/grid";
import { basisMatrix, curvaturePenalty } from "./bspline";
import { posteriorOf } from "./completion";
import { evenSample, type PcaModel } from "./pca-model";
import { type Normal, smoothByFolds } from "./spline-smoother";

const POINTS = 101;
const KNOTS = 6;
const SIZE = KNOTS + 4;
const FOLDS = 5;
const LEAST_VARIANCE = 1e-4;
const MOST_FOR_NOISE = 1000;

export interface SparsePca {
  readonly grid: Float64Array;
  readonly shape: PcaModel;
}

/** One curve's B-spline values, a row for each point, and its values less the mean so far. */
interface Sample {
  readonly splines: Matrix;
  readonly values: Float64Array;
}

function emptyFolds(size: number): Normal[] {
  return range(FOLDS).map(() => ({
    products: createMatrix(size, size),
    right: new Float64Array(size),
  }));
}

/** target += sign · vector·vectorᵀ, passing over the many zeros. */
function addOuter(target: Float64Array, vector: Float64Array, sign: number): void {
  const used = range(vector.length).filter((k) => vector[k] !== 0);
  for (const a of used) {
    for (const b of used) target[a * vector.length + b] += sign * vector[a] * vector[b];
  }
}

function outer(vector: Float64Array): Float64Array {
  const product = new Float64Array(vector.length ** 2);
  addOuter(product, vector, 1);
  return product;
}

/** target += a ⊗ b, for matrices of the splines' size. */
function addKronecker(target: Float64Array, a: Float64Array, b: Float64Array): void {
  for (let left = 0; left < SIZE * SIZE; left++) {
    const corner = Math.floor(left / SIZE) * SIZE ** 3 + (left % SIZE) * SIZE;
    for (let i = 0; i < SIZE && a[left] !== 0; i++) {
      for (let j = 0; j < SIZE; j++)
        target[corner + i * SIZE ** 2 + j] += a[left] * b[i * SIZE + j];
    }
  }
}

function* pointsOf({ splines, values }: Sample): Generator<[Float64Array, number]> {
  for (let i = 0; i < values.length; i++)
    yield [splines.values.subarray(i * SIZE, (i + 1) * SIZE), values[i]];
}

function sampleEquations(sample: Sample): Normal {
  const equations: Normal = { products: createMatrix(SIZE, SIZE), right: new Float64Array(SIZE) };
  for (const [splines, value] of pointsOf(sample)) {
    addOuter(equations.products.values, splines, 1);
    for (let k = 0; k < SIZE; k++) equations.right[k] += value * splines[k];
  }
  return equations;
}

function smoothMean(kernels: Kernels, samples: readonly Sample[]): Float64Array {
  const folds = emptyFolds(SIZE);
  samples.map(sampleEquations).forEach(({ products, right }, index) => {
    const fold = folds[index % FOLDS];
    for (let at = 0; at < SIZE ** 2; at++) fold.products.values[at] += products.values[at];
    for (let k = 0; k < SIZE; k++) fold.right[k] += right[k];
  });
  return smoothByFolds(kernels, folds, curvaturePenalty(KNOTS));
}

/** All of a curve's pairs at once, less each point's pair with itself, which holds the noise. */
function smoothCovariance(kernels: Kernels, samples: readonly Sample[], metric: Matrix): Matrix {
  const folds = emptyFolds(SIZE ** 2);
  samples.forEach((sample, index) => {
    const { products, right } = folds[index % FOLDS];
    const equations = sampleEquations(sample);
    addKronecker(products.values, equations.products.values, equations.products.values);
    addOuter(right, equations.right, 1);
    for (const [splines, value] of pointsOf(sample)) {
      addOuter(products.values, outer(splines), -1);
      addOuter(right, splines, -value * value);
    }
  });
  const penalty = createMatrix(SIZE ** 2, SIZE ** 2);
  const curvature = curvaturePenalty(KNOTS).values;
  addKronecker(penalty.values, curvature, metric.values);
  addKronecker(penalty.values, metric.values, curvature);
  return { rows: SIZE, columns: SIZE, values: smoothByFolds(kernels, folds, penalty) };
}

/** The noise variance that makes the observations likeliest, from `total` down to a 10,000th. */
function likeliestNoise(
  shape: PcaModel,
  grid: Float64Array,
  curves: readonly Observed[],
  total: number,
): number {
  const some = Array.from(evenSample(curves.length, MOST_FOR_NOISE), (row) => curves[row]);
  const devianceAt = (noise: number): number =>
    sum(some.map((observed) => posteriorOf({ ...shape, noise }, grid, observed).deviance));
  function bestOf(noises: number[]): number {
    const deviances = noises.map(devianceAt);
    return noises[deviances.indexOf(Math.min(...deviances))];
  }
  const coarse = bestOf(range(10).map((step) => total * Math.exp(-step)));
  return bestOf(between(-4, 5).map((step) => coarse * Math.exp(step / 6)));
}

/** None if the curves have no covariance to speak of. */
export function learnSparsePca(
  kernels: Kernels,
  curves: readonly Observed[],
): SparsePca | undefined {
  const seen = curves.filter(({ times }) => times.length > 0);
  const from = seen.reduce((least, { times }) => Math.min(least, times[0]), Infinity);
  const to = seen.reduce((most, { times }) => Math.max(most, times[times.length - 1]), -Infinity);
  if (!seen.some(({ times }) => times[0] < times[times.length - 1])) return undefined;
  const grid = new Float64Array(POINTS).map(
    (_, point) => from + ((to - from) * point) / (POINTS - 1),
  );
  const onGrid = basisMatrix(unitGrid(grid), KNOTS);

  // In units of their own spread about their own level, whatever those are.
  const level = meanOf(seen.map(({ values }) => values[0]));
  const unit = seen.reduce(
    (most, { values }) =>
      values.reduce((largest, value) => Math.max(largest, Math.abs(value - level)), most),
    0,
  );
  if (unit === 0) return undefined;
  const samples = seen.map(({ times, values }) => ({
    splines: basisMatrix(
      times.map((time) => (time - from) / (to - from)),
      KNOTS,
    ),
    values: values.map((value) => (value - level) / unit),
  }));
  const ofMean = smoothMean(kernels, samples);
  const centred = samples.map((sample) => ({
    ...sample,
    values: Float64Array.from(pointsOf(sample), ([splines, value]) => value - dot(splines, ofMean)),
  }));

  const coefficients = smoothCovariance(kernels, centred, kernels.crossProducts(onGrid));
  const { values, vectors } = kernels.eigen(
    kernels.project(kernels.project(onGrid, coefficients), onGrid),
    SIZE,
  );
  const total =
    sum(centred.map((sample) => dot(sample.values, sample.values))) /
    sum(centred.map((sample) => sample.values.length));
  const variances = values.filter(
    (value) => value > Math.max(LEAST_VARIANCE * values[0], 1e-9 * total, 1e-20),
  );
  if (variances.length === 0) return undefined;
  const shape = {
    mean: kernels.project(onGrid, asRow(ofMean)).values.map((value) => level + unit * value),
    components: {
      ...vectors,
      rows: variances.length,
      values: vectors.values.slice(0, variances.length * POINTS),
    },
    variances: variances.map((variance) => variance * unit ** 2),
    noise: 0,
  };
  return { grid, shape: { ...shape, noise: likeliestNoise(shape, grid, seen, total * unit ** 2) } };
}
