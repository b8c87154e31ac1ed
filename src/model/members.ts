// From the members' sums of terms to one prediction.

import { createMatrix, type Matrix, rowOf } from "../core/matrix";
import { addScaled, placeOfLargest, softmax, sum } from "../core/statistics";
import { LINKS } from "./links";
import type { Bounds, HandOver, Link, Member, Predictor, ScalarTerm } from "./types";

/** Under a transform a prediction stays positive: it falls to no less than this share of the average. */
export const LEAST_SHARE = 0.1;

/**
 * An odd curve sends each linear candidate another way, and an extreme sample all the same way. Their
 * disagreement, over their distance from the mean, is trusted up to the first and not at all from the second.
 */
export const [AGREEING, DISAGREEING] = [0.3, 0.6];

const asShare = (value: number): number => Math.min(1, Math.max(0, value));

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

/** On the response's scale. */
export function averageMembers(
  members: readonly Member[],
  sums: readonly Float64Array[],
): Float64Array {
  return averageSums(members, sums).map(LINKS[members[0].link].toResponse);
}

/** Flexible candidates fall back to the mean, so near an end the linear one counts if it is farther out. */
export function handOverTo(
  { low, high, ramp, intercept, weights, mean, stretch }: HandOver,
  link: Link,
  sums: readonly Float64Array[],
  averages: Float64Array,
): Float64Array {
  const [apart, scale] = [disagreementOf(weights, sums), Math.abs(sum(weights))];
  const [parts, result] = [combined(weights, sums), averages.slice()];
  for (let row = 0; row < parts.length; row++) {
    const linear = intercept + parts[row];
    const average = averages[row];
    const below = low - linear;
    const above = linear - high;
    const share = asShare(Math.max(below, above) / ramp + 0.5);
    const doubt = (scale * apart[row]) / Math.abs(linear - mean);
    const trust = asShare((DISAGREEING - doubt) / (DISAGREEING - AGREEING));
    const move = trust * (linear + share * (stretch - 1) * (linear - mean) - average);
    if (!(move * (above - below) > 0)) continue;
    result[row] = Math.max(
      average + share * move,
      link === "identity" ? -Infinity : LEAST_SHARE * average,
    );
  }
  return result;
}

function addSquares(
  squares: Float64Array,
  share: number,
  values: Float64Array,
  average: Float64Array,
): void {
  for (let row = 0; row < values.length; row++)
    squares[row] += share * (values[row] - average[row]) ** 2;
}

/** The weighted standard deviation of each row's sums. */
export function disagreementOf(
  weights: readonly number[],
  sums: readonly Float64Array[],
): Float64Array {
  const total = sum(weights);
  const shares = weights.map((weight) => weight / total);
  const average = combined(shares, sums);
  const squares = new Float64Array(average.length);
  for (const [member, share] of shares.entries())
    if (share !== 0) addSquares(squares, share, sums[member], average);
  return squares.map(Math.sqrt);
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
