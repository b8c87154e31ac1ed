// Which of the groups of training rows are samples.

import { unitsOf } from "../../averaging/folds";
import { rowsByKey } from "../../core/keys";
import { standardDeviation } from "../../core/statistics";
import { valuesAt } from "../../core/vector";
import { renumbered } from "../../dataset/dataset";
import type { Rows } from "../../dataset/rows";
import { LAB_ERROR, MOST_SCANS } from "../../dataset/rows";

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

export function sampleCount(training: Rows): number {
  return unitsOf({ rows: training.rows, groups: samplesIn(training) });
}
