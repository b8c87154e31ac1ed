// Weights that do not overfit where candidates are many and rows are few.
//
// With E the held-out errors of n samples, r weights on the rows, s_m = Σ r_i·E_im² and s* the least of
// those, they minimize over the simplex
//
//   Σ r_i·(Ew)_i²  +  (SPREAD / n)·Σ s_m·w_m²  +  CHARGE·Σ w_m·(s_m − s*).
//
// The second term spreads the weight, and fades as rows grow. The third charges for a candidate
// that is poor alone. Setting r from the last round's errors turns the first into Huber's loss.
import type { Kernels } from "../../bindings/kernels";
import type { Matrix } from "../core/matrix";
import {
  asRow,
  columnSquares,
  createMatrix,
  plusDiagonal,
  scaleRows,
  selectColumns,
} from "../core/matrix";
import { ascendingOrder, dot, median, range } from "../core/statistics";
import { minus, times, valuesAt } from "../core/vector";

const SPREAD = 30;
const CHARGE = 0.1;
const ROUNDS = 3;
/** The standard deviation of normal errors, over their median size. */
const MEDIAN_TO_SPREAD = 1.4826;
/** Of very many candidates, this many are taken into the problem at a time. */
const BATCH = 250;
const LARGEST_PROBLEM = 1000;

interface Objective {
  /** Each row times √r. */
  readonly errors: Matrix;
  readonly ridges: Float64Array;
  readonly prices: Float64Array;
}

function objectiveOf(errors: Matrix, units: number): Objective {
  const squares = columnSquares(errors);
  let least = Infinity;
  for (const value of squares) least = Math.min(least, value);
  return {
    errors,
    ridges: times(squares, SPREAD / units),
    prices: times(minus(squares, least), CHARGE),
  };
}

/** The simplex solver takes a matrix whose cross-products are the objective's, which a factor is. */
function solveAmong(
  kernels: Kernels,
  { errors, ridges, prices }: Objective,
  chosen: readonly number[],
): Float64Array {
  // With many rows, a copy of the errors is a large part of a fit's memory.
  const isAll = chosen.length === errors.columns && chosen.every((m, k) => m === k);
  const among = isAll ? errors : selectColumns(errors, chosen);
  const products = plusDiagonal(kernels.crossProducts(among), valuesAt(ridges, chosen));
  const solution = kernels.simplexWeights(kernels.cholesky(products), {
    prices: valuesAt(prices, chosen),
  });
  const weights = new Float64Array(errors.columns);
  for (const [k, m] of chosen.entries()) weights[m] = solution.weights[k];
  return weights;
}

/** The candidates with no weight that would lower the objective, the best first. */
function worthAdding(
  kernels: Kernels,
  { errors, ridges, prices }: Objective,
  weights: Float64Array,
): number[] {
  const products = kernels.combineRows(kernels.project(asRow(weights), errors), errors).values;
  const slopes = products.map((value, m) => 2 * (value + ridges[m] * weights[m]) + prices[m]);
  const level = dot(slopes, weights);
  return range(errors.columns)
    .filter((m) => weights[m] === 0 && slopes[m] < level - 1e-9 * Math.abs(level))
    .sort((a, b) => slopes[a] - slopes[b]);
}

function minimize(kernels: Kernels, objective: Objective): Float64Array {
  const all = range(objective.errors.columns);
  if (all.length <= BATCH) return solveAmong(kernels, objective, all);
  const chosen = ascendingOrder(objective.prices).slice(0, BATCH);
  for (;;) {
    const weights = solveAmong(kernels, objective, chosen);
    const wanted = worthAdding(kernels, objective, weights).filter((m) => !chosen.includes(m));
    if (wanted.length === 0 || chosen.length >= LARGEST_PROBLEM) return weights;
    chosen.push(...wanted.slice(0, BATCH));
  }
}

/** With every r at 1. `units` is n: the number of independent samples, which repeated scans do not add to. */
export function steadySquares(kernels: Kernels, errors: Matrix, units: number): Float64Array {
  return minimize(kernels, objectiveOf(errors, units));
}

export function steadyWeights(kernels: Kernels, errors: Matrix, units: number): Float64Array {
  let weights = steadySquares(kernels, errors, units);
  const scaled = createMatrix(errors.rows, errors.columns);
  for (let round = 1; round < ROUNDS; round++) {
    const sizes = kernels.project(errors, asRow(weights)).values.map(Math.abs);
    const spread = MEDIAN_TO_SPREAD * median(sizes);
    if (spread === 0) break;
    const roots = new Float64Array(sizes.length);
    for (let i = 0; i < roots.length; i++) roots[i] = Math.sqrt(Math.min(1, spread / sizes[i]));
    scaled.values.set(errors.values);
    weights = minimize(kernels, objectiveOf(scaleRows(scaled, roots), units));
  }
  return weights;
}
