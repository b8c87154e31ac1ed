// Baselines under peaks. Both go by points, and treat each side of a gap by itself.

import { segmentsOf } from "./grid";
import type { Change } from "./scatter";

const ALS_ROUNDS = 10;

/** The least value within `reach` of each point, in one pass. */
function rollingLeast(values: Float64Array, reach: number): Float64Array {
  const least = new Float64Array(values.length);
  // The points that may yet be the least, whose values ascend.
  const queue = new Int32Array(values.length);
  let [head, tail, next] = [0, 0, 0];
  for (let t = 0; t < values.length; t++) {
    for (; next < values.length && next <= t + reach; next++) {
      while (tail > head && values[queue[tail - 1]] >= values[next]) tail--;
      queue[tail++] = next;
    }
    if (queue[head] < t - reach) head++;
    least[t] = values[queue[head]];
  }
  return least;
}

/** A morphological opening: the highest that a flat window can reach from below. */
export function rollingBaseline(curve: Float64Array, window: number): Float64Array {
  const negated = (values: Float64Array): Float64Array => values.map((value) => -value);
  return negated(rollingLeast(negated(rollingLeast(curve, window >> 1)), window >> 1));
}

/** Solves (W + smoothness·DᵀD)·z = W·curve, with D the second differences, as LΔLᵀ in five bands. */
function whittaker(curve: Float64Array, weights: Float64Array, smoothness: number): Float64Array {
  const { length } = curve;
  const [pivots, first, second] = [
    weights.slice(),
    new Float64Array(length),
    new Float64Array(length),
  ];
  for (let t = 0; t + 2 < length; t++) {
    pivots[t] += smoothness;
    pivots[t + 1] += 4 * smoothness;
    pivots[t + 2] += smoothness;
    first[t] -= 2 * smoothness;
    first[t + 1] -= 2 * smoothness;
    second[t] = smoothness;
  }
  const z = curve.map((value, t) => value * weights[t]);
  for (let t = 0; t + 1 < length; t++) {
    const [near, far] = [first[t] / pivots[t], second[t] / pivots[t]];
    pivots[t + 1] -= near * first[t];
    first[t + 1] -= near * second[t];
    z[t + 1] -= near * z[t];
    if (t + 2 === length) break;
    pivots[t + 2] -= far * second[t];
    z[t + 2] -= far * z[t];
  }
  for (let t = length - 1; t >= 0; t--) {
    z[t] = (z[t] - first[t] * (z[t + 1] ?? 0) - second[t] * (z[t + 2] ?? 0)) / pivots[t];
  }
  return z;
}

/** Eilers and Boelens's asymmetric least squares: points above the baseline count for little. */
export function alsBaseline(
  curve: Float64Array,
  smoothness: number,
  asymmetry: number,
): Float64Array {
  let baseline = whittaker(
    curve,
    curve.map(() => 1),
    smoothness,
  );
  for (let round = 1; round < ALS_ROUNDS; round++) {
    const weights = baseline.map((level, t) => (curve[t] > level ? asymmetry : 1 - asymmetry));
    baseline = whittaker(curve, weights, smoothness);
  }
  return baseline;
}

export function lessBaseline(
  grid: Float64Array,
  baselineOf: (curve: Float64Array) => Float64Array,
): Change {
  const segments = segmentsOf(grid);
  return (curve, result) => {
    for (const [from, to] of segments) {
      const baseline = baselineOf(curve.subarray(from, to));
      for (let t = from; t < to; t++) result[t] = curve[t] - baseline[t - from];
    }
  };
}
