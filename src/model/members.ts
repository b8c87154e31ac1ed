// From the members' sums of terms to one prediction.

import { createMatrix, type Matrix, rowOf } from "../core/matrix";
import { addScaled, placeOfLargest, softmax, sum } from "../core/statistics";
import type { Bounds, HandOver, Member, Predictor, ScalarTerm } from "./types";

/** The hand-over starts this share of the range inside either end, and is whole as far outside. */
const HAND_OVER = 0.1;

function combined(weights: readonly number[], sums: readonly Float64Array[]): Float64Array {
  const total = new Float64Array(sums[0].length);
  for (const [member, weight] of weights.entries()) addScaled(total, weight, sums[member]);
  return total;
}

/** On the link's scale. */
export function averageSums(
  members: readonly Member[],
  sums: readonly Float64Array[],
): Float64Array {
  return combined(
    members.map(({ weight }) => weight),
    sums,
  );
}

/** Flexible candidates fall back to the mean, so near an end the linear one counts if it is farther out. */
export function handOverTo(
  { weights, low, high, mean, stretch }: HandOver,
  sums: readonly Float64Array[],
  averages: Float64Array,
): Float64Array {
  const [middle, span] = [(low + high) / 2, high - low];
  return combined(weights, sums).map((linear, row) => {
    const outside = Math.abs(linear - middle) / span - 0.5;
    const share = Math.min(1, Math.max(0, (outside + HAND_OVER) / (2 * HAND_OVER)));
    const move = linear + share * (stretch - 1) * (linear - mean) - averages[row];
    return averages[row] + (move * (linear - middle) > 0 ? share * move : 0);
  });
}

/** The weighted standard deviation of each row's sums. */
export function disagreementOf(
  weights: readonly number[],
  sums: readonly Float64Array[],
): Float64Array {
  const shares = weights.map((weight) => weight / sum(weights));
  const average = combined(shares, sums);
  const squares = sums.map((values) => values.map((value, row) => (value - average[row]) ** 2));
  return combined(shares, squares).map(Math.sqrt);
}

export function withinBounds(values: Float64Array, bounds?: Bounds): Float64Array {
  if (!bounds) return values;
  const { low = -Infinity, high = Infinity } = bounds;
  return values.map((value) => Math.min(high, Math.max(low, value)));
}

/** Rows by classes. */
export function averageProbabilities(
  members: readonly Member[],
  sums: readonly Float64Array[],
  classes: number,
): Matrix {
  const averaged = createMatrix(sums[0].length, classes);
  const ofRun = new Float64Array(classes);
  for (let first = 0; first < members.length; first += classes) {
    const { weight } = members[first];
    for (let row = 0; row < averaged.rows; row++) {
      for (let c = 0; c < classes; c++) ofRun[c] = sums[first + c][row];
      softmax(ofRun);
      for (let c = 0; c < classes; c++) averaged.values[row * classes + c] += weight * ofRun[c];
    }
  }
  return averaged;
}

/** The place of each row's likeliest class, or NaN. */
export function likeliestClasses(probabilities: Matrix): Float64Array {
  return new Float64Array(probabilities.rows).map((_, row) => {
    const ofClasses = rowOf(probabilities, row);
    return Number.isNaN(ofClasses[0]) ? NaN : placeOfLargest(ofClasses);
  });
}

export function scalarTermsOf({ members }: Predictor): ScalarTerm[] {
  return members.flatMap(({ scalars }) => scalars);
}

/** The scalars that have any weight. */
export function scalarNamesOf(predictor: Predictor): string[] {
  return [...new Set(scalarTermsOf(predictor).map(({ name }) => name))];
}
