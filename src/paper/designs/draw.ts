// Rows of a design, with the truth behind them.
import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import type { RandomGenerator } from "pure-rand/types/RandomGenerator";
import { predictionKernels } from "../../../bindings/prediction-kernels";
import { createMatrix, type Matrix, rowOf } from "../../core/matrix";
import { normalCdf } from "../../core/normal";
import { between } from "../../core/statistics";
import {
  CURVE_NOISE_VARIANCE,
  type Design,
  NEIGHBOUR_CORRELATION,
  POINTS,
  SCALARS,
  signalVariance,
} from "./designs";

export interface Simulated {
  /** `y`, its true mean `mu`, and `x1` to `x50`. */
  columns: Record<string, Float64Array>;
  curves: { grid: Float64Array; values: Float64Array };
}

export interface Draw {
  readonly data: Simulated;
  /** The true scores, at unit variance. */
  readonly scores: Matrix;
  /** Each row's standard deviation of y about mu. */
  readonly noise: Float64Array;
}

interface Constants {
  readonly grid: Float64Array;
  /** A row for each point: √λ·ψ(t) of every component. */
  readonly loadings: Matrix;
  readonly variance: number;
}

const known = new Map<Design, Constants>();

function constantsOf(design: Design): Constants {
  let constants = known.get(design);
  if (!constants) {
    const grid = new Float64Array(POINTS).map((_, point) => (design.end * point) / (POINTS - 1));
    const loadings = createMatrix(POINTS, design.components);
    const ks = between(1, design.components + 1);
    grid.forEach((t, point) => {
      const row = ks.map((k) => Math.sqrt(design.eigenvalue(k)) * design.eigenfunction(k, t));
      rowOf(loadings, point).set(row);
    });
    constants = { grid, loadings, variance: signalVariance(design) };
    known.set(design, constants);
  }
  return constants;
}

/** Standard normal values, by Marsaglia's polar method. */
export function normals(length: number, random: RandomGenerator): Float64Array {
  const values = new Float64Array(length);
  for (let i = 0; i < length; ) {
    const u = 2 * uniformFloat64(random) - 1;
    const v = 2 * uniformFloat64(random) - 1;
    const squared = u * u + v * v;
    if (squared >= 1 || squared === 0) continue;
    const factor = Math.sqrt((-2 * Math.log(squared)) / squared);
    values[i++] = u * factor;
    if (i < length) values[i++] = v * factor;
  }
  return values;
}

/** The next member of a series in which neighbours are correlated. */
function following(previous: number, innovation: number): number {
  return NEIGHBOUR_CORRELATION * previous + Math.sqrt(1 - NEIGHBOUR_CORRELATION ** 2) * innovation;
}

function drawScalars(rows: number, random: RandomGenerator): Float64Array[] {
  const scalars = [normals(rows, random)];
  for (let j = 1; j < SCALARS; j++) {
    scalars.push(normals(rows, random).map((fresh, row) => following(scalars[j - 1][row], fresh)));
  }
  return scalars;
}

function trueMean(design: Design, scalars: Float64Array[], scores: Matrix): Float64Array {
  const coefficients = scalars.map((_, j) => design.coefficient(j + 1));
  return new Float64Array(scores.rows).map((_, row) => {
    let mu = 0;
    for (let j = 0; j < SCALARS; j++) mu += coefficients[j] * scalars[j][row];
    for (let k = 0; k < scores.columns; k++) {
      mu += design.effect(k + 1, normalCdf(scores.values[row * scores.columns + k]));
    }
    return mu;
  });
}

/** A response with new errors. */
export function addNoise(
  mu: Float64Array,
  noise: Float64Array,
  random: RandomGenerator,
): Float64Array {
  return normals(mu.length, random).map((error, row) => mu[row] + noise[row] * error);
}

export function draw(design: Design, rows: number, r2: number, random: RandomGenerator): Draw {
  const { grid, loadings, variance } = constantsOf(design);
  const scalars = drawScalars(rows, random);
  const columns = design.components;
  const scores = { rows, columns, values: normals(rows * columns, random) };
  for (let row = 0; row < rows && design.isLinked; row++) {
    scores.values[row * columns] = following(
      scalars[SCALARS - 1][row],
      scores.values[row * columns],
    );
  }

  const { values } = predictionKernels().project(scores, loadings);
  const errors = normals(values.length, random);
  for (let i = 0; i < values.length; i++) values[i] += Math.sqrt(CURVE_NOISE_VARIANCE) * errors[i];

  const mu = trueMean(design, scalars, scores);
  const scale = (variance * (1 - r2)) / r2 / design.meanNoiseShape;
  const noise = scalars[1].map((x2) =>
    Math.sqrt(scale * design.noiseShape(x2, 2 * uniformFloat64(random) - 1)),
  );
  const named = Object.fromEntries(scalars.map((column, j) => [`x${j + 1}`, column]));
  const y = addNoise(mu, noise, random);
  return {
    data: { columns: { y, mu, ...named }, curves: { grid: grid.slice(), values } },
    scores,
    noise,
  };
}
