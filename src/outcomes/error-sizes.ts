// The sizes of errors that a model keeps, from which an interval takes one by its rank.

import { rowsByKey } from "../core/keys";
import { ascendingOrder, between } from "../core/statistics";

const MOST_KEPT_ERRORS = 2000;

/**
 * As many sizes as there are samples, ascending. Scans of a sample err together, so they share one
 * sample's weight, and the k-th size is where the weight reaches k.
 */
export function sizesOfSamples(sizes: Float64Array, groups?: Int32Array): Float64Array {
  if (!groups) return sizes.toSorted();
  const weights = new Float64Array(sizes.length);
  for (const rows of rowsByKey(groups)) {
    for (const row of rows) weights[row] = 1 / rows.length;
  }
  const reached: number[] = [];
  let weight = 0;
  for (const row of ascendingOrder(sizes)) {
    weight += weights[row];
    if (weight > reached.length + 1 - 1e-6) reached.push(sizes[row]);
  }
  return Float64Array.from(reached);
}

/** The same, thinned if there are very many. */
export function sortedSizes(sizes: Float64Array, groups?: Int32Array): number[] {
  const sorted = sizesOfSamples(sizes, groups);
  const count = Math.min(sorted.length, MOST_KEPT_ERRORS);
  return between(1, count + 1).map((k) => sorted[Math.floor((k * sorted.length) / count) - 1]);
}
