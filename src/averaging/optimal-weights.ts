// The paper's weights: those on the simplex with the least sum of squared held-out errors.

import type { Kernels } from "../../bindings/kernels";
import type { SimplexOptions, SimplexSolution } from "../../bindings/simplex";
import { columnOf, type Matrix } from "../core/matrix";
import type { Ensemble } from "./ensemble";

const TWIN_TOLERANCE = 1e-9;

function areTwins({ columns, values }: Matrix, a: number, b: number, size: number): boolean {
  for (let at = 0; at < values.length; at += columns) {
    if (Math.abs(values[at + a] - values[at + b]) > TWIN_TOLERANCE * size) return false;
  }
  return true;
}

/** Candidates can agree in every fold and still differ on all rows. Rounding must not choose. */
function preferFirstTwins(errors: Matrix, weights: Float64Array): void {
  weights.forEach((weight, m) => {
    if (weight === 0) return;
    const size = columnOf(errors, m).reduce((sum, error) => sum + Math.abs(error), 0) / errors.rows;
    let first = 0;
    while (!areTwins(errors, first, m, size)) first++;
    weights[m] = 0;
    weights[first] += weight;
  });
}

/** σ̂² log n for each degree of freedom, with σ̂² from the candidate that has the most columns. */
export function parsimonyPrices({ goodness, rows }: Ensemble): Float64Array | undefined {
  if (!goodness) return undefined;
  const { rss, edf, columns } = goodness;
  const largest = columns.indexOf(columns.reduce((a, b) => Math.max(a, b)));
  const variance = rss[largest] / Math.max(rows - edf[largest], 1);
  return edf.map((freedom) => variance * Math.log(rows) * freedom);
}

export function optimalWeights(
  kernels: Kernels,
  errors: Matrix,
  options: SimplexOptions = {},
): SimplexSolution {
  const solution = kernels.simplexWeights(errors, options);
  if (!options.prices) preferFirstTwins(errors, solution.weights);
  return solution;
}
