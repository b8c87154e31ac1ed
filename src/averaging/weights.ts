// The third stage of a fit: from held-out errors to weights, and to an honest error.
import type { Kernels } from "../../bindings/kernels";
import { columnOf, type Matrix, rowRange } from "../../bindings/matrix";
import type { Settings } from "../data/options";
import { criterionWeights, usesCriterion } from "./criteria";
import type { HeldOut } from "./cross-validate";
import { foldStart } from "./folds";
import type { Plan } from "./plan";

const TWIN_TOLERANCE = 1e-9;

export interface Weighted {
  readonly weights: Float64Array;
  /** Each row's error, in the folds' order, from fits and weights that never saw its fold. */
  readonly honestErrors: Float64Array;
}

export function averageErrors(errors: Matrix, weights: Float64Array): Float64Array {
  const { rows, columns, values } = errors;
  const averaged = new Float64Array(rows);
  for (let m = 0; m < columns; m++) {
    if (weights[m] === 0) continue;
    for (let row = 0; row < rows; row++) averaged[row] += weights[m] * values[row * columns + m];
  }
  return averaged;
}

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
export function parsimonyPrices({ families, fits, training: { rows } }: Plan): Float64Array {
  const sizes = families.flatMap(({ members, design }) =>
    design.problems.map(({ free, penalized }, k) => ({
      m: members[k],
      size: free.length + penalized.length,
    })),
  );
  const { m } = sizes.reduce((largest, next) => (next.size > largest.size ? next : largest));
  const variance = fits.rss[m] / Math.max(rows - fits.edf[m], 1);
  return fits.edf.map((edf) => variance * Math.log(rows) * edf);
}

export function equalWeights(count: number): Float64Array {
  return new Float64Array(count).fill(1 / count);
}

/** The `cv` weights alone, for a caller that has no use for their error. */
export function optimalWeights(
  kernels: Kernels,
  errors: Matrix,
  prices?: Float64Array,
): Float64Array {
  const { weights } = kernels.simplexWeights(errors, { prices });
  if (!prices) preferFirstTwins(errors, weights);
  return weights;
}

export function chooseWeights(
  kernels: Kernels,
  { weighting, parsimony }: Settings,
  plan: Plan,
  { folds, errors, goodness }: HeldOut,
): Weighted {
  if (weighting === "cv") {
    const prices = parsimony ? parsimonyPrices(plan) : undefined;
    const { weights, heldOut } = kernels.simplexWeights(errors, { prices, foldEnds: folds.ends });
    if (!prices) preferFirstTwins(errors, weights);
    return { weights, honestErrors: heldOut };
  }
  if (!usesCriterion(weighting)) {
    const weights = equalWeights(errors.columns);
    return { weights, honestErrors: averageErrors(errors, weights) };
  }
  const honestErrors = new Float64Array(errors.rows);
  folds.ends.forEach((end, fold) => {
    const start = foldStart(folds, fold);
    const weights = criterionWeights(weighting, errors.rows - (end - start), goodness[fold]);
    honestErrors.set(averageErrors(rowRange(errors, start, end), weights), start);
  });
  return { weights: criterionWeights(weighting, errors.rows, plan.fits), honestErrors };
}
