// The sizes of errors that a model keeps, from which an interval takes one by its rank.

import { renumbered } from "../averaging/folds";
import { rowsByKey } from "../core/keys";
import { ascendingOrder, between, standardDeviation } from "../core/statistics";
import { valuesAt } from "../core/vector";
import type { Rows } from "../dataset/rows";
import { LAB_ERROR, MOST_SCANS } from "../dataset/rows";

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

/** Each row's sample, if any has several. A group of many different values, such as a site, is no sample. */
export function samplesIn({
  groups,
  response: { measured },
  classes,
}: Rows): Int32Array | undefined {
  if (!groups) return undefined;
  const labError = classes ? 0 : LAB_ERROR * standardDeviation(measured);
  const firsts = groups.slice();
  for (const rows of rowsByKey(groups)) {
    const spread = standardDeviation(valuesAt(measured, rows)) || 0;
    const isOne = spread === 0 || (rows.length <= MOST_SCANS && spread < labError);
    const alike = rowsByKey(rows.map((row) => (isOne ? 0 : classes ? row : measured[row])));
    for (const places of alike) for (const at of places) firsts[rows[at]] = rows[places[0]];
  }
  return renumbered(firsts);
}
