// A whole curve from some of its points: its conditional expectation under a PCA model. Any score
// is linear in the curve, so the scores of the result are conditional expectations too.
import type { Observed } from "../dataset/curves";
import type { PcaModel } from "./pca-model";

/** Past its last observed point, a curve's PCA residual shrinks by this factor at each point. */
const FADING = 0.8;

export interface Posterior {
  /** At unit variance. */
  readonly scores: Float64Array;
  /** Minus twice the log-likelihood of the observations, less a constant. */
  readonly deviance: number;
}

/** The last point at or before a time, but never the last of all. */
export function pointBefore(grid: Float64Array, time: number): number {
  let [low, high] = [0, grid.length - 2];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (grid[middle] <= time) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** Linear between points, and level past the ends. */
export function interpolate(
  grid: Float64Array,
  values: Float64Array,
  time: number,
  offset = 0,
): number {
  if (grid.length === 1) return values[offset];
  const point = pointBefore(grid, time);
  const share =
    Math.min(Math.max((time - grid[point]) / (grid[point + 1] - grid[point]), 0), 1) || 0;
  return (1 - share) * values[offset + point] + share * values[offset + point + 1];
}

/**
 * By a Cholesky factor of the bordered system [I + ΛᵀΛ | Λᵀr], with everything over the noise.
 * The system can be so ill-conditioned that `kernels.cholesky`, which adds in another order and
 * drops a pivot that this holds at 1, would change what saved models predict.
 */
export function posteriorOf(
  shape: PcaModel,
  grid: Float64Array,
  { times, values }: Observed,
): Posterior {
  const { mean, components, variances, noise } = shape;
  const count = variances.length;
  const size = count + 1;
  const factor = new Float64Array(size * size);
  const row = new Float64Array(size);
  const spreads = variances.map((variance) => Math.sqrt(variance / noise));
  for (let i = 0; i < times.length; i++) {
    for (let k = 0; k < count; k++)
      row[k] = spreads[k] * interpolate(grid, components.values, times[i], k * grid.length);
    row[count] = (values[i] - interpolate(grid, mean, times[i])) / Math.sqrt(noise);
    for (let k = 0; k < size; k++) {
      for (let j = k; j < size; j++) factor[k * size + j] += row[k] * row[j];
    }
  }

  let deviance = times.length * Math.log(noise);
  for (let k = 0; k < count; k++) {
    const pivot = Math.sqrt(1 + Math.max(factor[k * size + k], 0));
    deviance += 2 * Math.log(pivot);
    factor[k * size + k] = pivot;
    for (let j = k + 1; j < size; j++) factor[k * size + j] /= pivot;
    for (let i = k + 1; i < size; i++) {
      for (let j = i; j < size; j++)
        factor[i * size + j] -= factor[k * size + i] * factor[k * size + j];
    }
  }
  const scores = new Float64Array(count);
  for (let k = count - 1; k >= 0; k--) {
    let rest = factor[k * size + count];
    for (let j = k + 1; j < count; j++) rest -= factor[k * size + j] * scores[j];
    scores[k] = rest / factor[k * size + k];
  }
  return { scores, deviance: deviance + factor[size * size - 1] };
}

export function expectedCurve(
  shape: PcaModel,
  grid: Float64Array,
  observed: Observed,
): Float64Array {
  const curve = shape.mean.slice();
  posteriorOf(shape, grid, observed).scores.forEach((score, k) => {
    const amount = score * Math.sqrt(shape.variances[k]);
    for (let t = 0; t < curve.length; t++)
      curve[t] += amount * shape.components.values[k * curve.length + t];
  });
  return curve;
}

/** The expected curve, bent to pass through the observed points, so that it joins them smoothly. */
export function filledCurve(shape: PcaModel, grid: Float64Array, observed: Observed): Float64Array {
  const { times, values } = observed;
  const expected = expectedCurve(shape, grid, observed);
  if (times.length === 0) return expected;
  const departures = values.map((value, i) => value - interpolate(grid, expected, times[i]));
  const first = grid.findIndex((position) => position >= times[0]);
  const last = grid.findLastIndex((position) => position <= times[times.length - 1]);
  return expected.map((value, point) => {
    const pointsPast = Math.max(first - point, point - last, 0);
    return value + FADING ** pointsPast * interpolate(times, departures, grid[point]);
  });
}

/** Fills a dense curve's missing points in place, and returns how many there were. */
export function fillGaps(
  shape: PcaModel,
  grid: Float64Array,
  observed: Observed,
  curve: Float64Array,
): number {
  const filled = filledCurve(shape, grid, observed);
  const seen = new Set(observed.times);
  for (let point = 0; point < grid.length; point++) {
    if (!seen.has(grid[point])) curve[point] = filled[point];
  }
  return grid.length - seen.size;
}
