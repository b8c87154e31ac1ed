// A curve's PCA model, and the distances of held-out curves from it. The curves that it was
// learned from lie nearer, which is why the textbook limits flag so many new ones.

import type { Kernels } from "../../bindings/kernels";
import { createMatrix, type Matrix, rowOf, selectRows } from "../core/matrix";
import { quantile, range, sum } from "../core/statistics";
import type { Curve } from "./curve";
import { DISTANCES, type Distances, distancesFrom, hotelling } from "./distances";
import { type PcaModel, pcaLearner, rowsForPca } from "./pca-model";

const FOLDS = 5;
/** No point's spread is below this share of the typical one. */
const LEAST_SPREAD = 0.02;
/** Nor are the residuals, in all, below this share of the variance. */
const LEAST_RESIDUE = 1e-12;

/** As a share of the variance. Below it, rounding the components would show in the residuals. */
const LEAST_NOISE_FOR_SINGLES = 1e-9;

/** A curve is outlying at this many times the 90% quantile of a distance. */
export const OUTLYING = 6;

export interface HeldOutPca {
  readonly shape: PcaModel;
  /** The root mean square of each point's held-out residuals. */
  readonly spreads: Float64Array;
  /** Of every training row. */
  readonly distances: Distances;
}

export function residualsFrom(
  kernels: Kernels,
  { mean, components }: PcaModel,
  curves: Matrix,
  scores: Matrix,
): Matrix {
  const fitted =
    components.rows > 0
      ? kernels.combineRows(scores, components)
      : createMatrix(curves.rows, curves.columns);
  const { rows, columns, values } = curves;
  for (let row = 0, at = 0; row < rows; row++) {
    for (let t = 0; t < columns; t++, at++)
      fitted.values[at] = values[at] - mean[t] - fitted.values[at];
  }
  return fitted;
}

function addSquares(sums: Float64Array, values: Float64Array): void {
  for (let t = 0; t < sums.length; t++) sums[t] += values[t] * values[t];
}

/** A row is judged by the spreads of the other rows, as a new row is by those of all. */
function heldOutDistances(
  residual: Float64Array,
  squares: Float64Array,
  least: number,
  others: number,
): [number, number] {
  let [total, peak] = [0, 0];
  for (let t = 0; t < residual.length; t++) {
    const square = residual[t] * residual[t];
    total += square;
    const variance = Math.max((squares[t] - square) / others, least);
    if (square > peak * variance) peak = square / variance;
  }
  return [total, Math.sqrt(peak)];
}

/** It then saves in half the room. Curves with next to no noise would show the rounding. */
function inSingles(shape: PcaModel): PcaModel {
  const { components, variances, noise } = shape;
  if (noise * components.columns < LEAST_NOISE_FOR_SINGLES * sum(variances)) return shape;
  return { ...shape, components: { ...components, values: components.values.map(Math.fround) } };
}

export function heldOutPca(kernels: Kernels, curve: Curve, groups?: Int32Array): HeldOutPca {
  const { values: all } = curve;
  const sampled = rowsForPca(all);
  const curves = sampled.length === all.rows ? all : selectRows(all, sampled);
  const learn = pcaLearner(kernels, curves);
  const shape = curve.shape ?? inSingles(learn());

  const residuals = createMatrix(curves.rows, curves.columns);
  const t2 = new Float64Array(curves.rows);
  for (const fold of range(FOLDS)) {
    const [held, others]: number[][] = [[], []];
    for (let i = 0; i < curves.rows; i++) {
      const isHeld = (groups ? groups[sampled[i]] : i) % FOLDS === fold;
      (isHeld ? held : others).push(i);
    }
    if (held.length === 0) continue;
    // Sparse curves were made from their PCA model, which no other could then replace.
    const foldPca =
      curve.kind === "sparse" || others.length < 2 ? shape : learn(Int32Array.from(others));
    const tried = selectRows(curves, held);
    const scores = kernels.project(tried, foldPca.components, foldPca.mean);
    const [left, inside] = [
      residualsFrom(kernels, foldPca, tried, scores),
      hotelling(scores, foldPca.variances),
    ];
    for (let k = 0; k < held.length; k++) {
      residuals.values.set(rowOf(left, k), held[k] * curves.columns);
      t2[held[k]] = inside[k];
    }
  }

  const squares = new Float64Array(curves.columns);
  for (let i = 0; i < curves.rows; i++) addSquares(squares, rowOf(residuals, i));
  const typical =
    Math.max(sum(squares) / curves.rows, LEAST_RESIDUE * sum(shape.variances), 1e-250) /
    curves.columns;
  const least = LEAST_SPREAD ** 2 * typical;
  const spreads = squares.map((total) => Math.sqrt(Math.max(total / curves.rows, least)));

  const distances =
    curves === all
      ? (Object.fromEntries(
          DISTANCES.map((name) => [name, new Float64Array(all.rows)]),
        ) as Distances)
      : distancesFrom(
          shape,
          spreads.map((spread) => 1 / spread),
          all,
        );
  for (const [i, row] of sampled.entries()) {
    distances.t2[row] = t2[i];
    [distances.q[row], distances.spike[row]] = heldOutDistances(
      rowOf(residuals, i),
      squares,
      least,
      curves.rows - 1,
    );
  }
  return { shape, spreads, distances };
}

/** Below this, Q is rounding. */
export function leastQ({ shape }: HeldOutPca): number {
  return Math.max(LEAST_SPREAD ** 2 * LEAST_RESIDUE * sum(shape.variances), 1e-250);
}

/** Each row's distances, in times their 90% quantile. */
export function farness(heldOut: HeldOutPca): Distances {
  function relative(values: Float64Array, least: number): Float64Array {
    const usual = Math.max(quantile(values.toSorted(), 0.9), least);
    return values.map((value) => value / usual || 0);
  }
  const { t2, q, spike } = heldOut.distances;
  return { t2: relative(t2, 0), q: relative(q, leastQ(heldOut)), spike: relative(spike, 1) };
}
