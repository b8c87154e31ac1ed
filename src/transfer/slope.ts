// What standards can tell of a slope. On a narrow range, noise in the predictions flattens the
// regression of values on predictions, and noise in the values steepens the inverse one. The true
// slope lies between the two. Leaving standards out cannot show this, as all are from that range.

import { tQuantile } from "../core/quantiles";
import { centredProduct, standardDeviation } from "../core/statistics";
import type { ErrorScores } from "../metrics/regression";
import type { Span } from "../model/types";

/**
 * Standards that spread less than this share of what the training samples do are narrow. At this
 * share, the flattening adds at most about an eighth to the error, whatever the model's skill.
 */
const NARROW = 0.6;
const LEVEL = 0.975;
/** A slope outside these is no correction, but a model that does not work. */
const [LEAST_SLOPE, MOST_SLOPE] = [0.2, 5];
/** How far from 1 a slope is taken to be, typically, if the standards say nothing of it. */
const USUAL_CHANGE = 0.2;

export function areNarrow(values: Float64Array, error?: ErrorScores): boolean {
  if (!error || error.r2 === null) return true;
  return standardDeviation(values) * Math.sqrt(1 - error.r2) < NARROW * error.rmse;
}

function slopeOf(x: Float64Array, y: Float64Array): number {
  return centredProduct(x, y) / centredProduct(x, x);
}

/** Whether the slope of y on x is above 1 beyond chance. Noise in either cannot make it so. */
function isSteep(x: Float64Array, y: Float64Array): boolean {
  const [slope, freedom] = [slopeOf(x, y), x.length - 2];
  const unexplained = Math.max(centredProduct(y, y) / centredProduct(x, x) - slope ** 2, 0);
  return freedom > 0 && slope - 1 > tQuantile(LEVEL, freedom) * Math.sqrt(unexplained / freedom);
}

export function provesSlope(predicted: Float64Array, wanted: Float64Array): boolean {
  return isSteep(predicted, wanted) || isSteep(wanted, predicted);
}

/** On a narrow range, the one nearest to 1 that the two regressions allow. */
export function slopeFrom(
  predicted: Float64Array,
  wanted: Float64Array,
  isNarrow: boolean,
): number {
  const [flat, steep] = [slopeOf(predicted, wanted), 1 / slopeOf(wanted, predicted)];
  const slope = isNarrow ? (flat > 0 ? Math.min(Math.max(1, flat), steep) : 1) : flat;
  return Math.min(Math.max(slope || 1, LEAST_SLOPE), MOST_SLOPE);
}

/** The RMSE that doubt of the slope adds over the calibrated range, beyond the standards' values. */
export function unspannedError(values: Float64Array, error: number, { low, high }: Span): number {
  const cube = (distance: number): number => Math.max(distance, 0) ** 3;
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const cubes = cube(least - low) - cube(least - high) + cube(high - most) - cube(low - most);
  const precision = centredProduct(values, values) / error ** 2 + USUAL_CHANGE ** -2;
  return Math.sqrt(cubes / (3 * (high - low)) / precision) || 0;
}
