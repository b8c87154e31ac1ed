// The bias of each known batch, which its rows' predictions are corrected by.

import { rowsByKey } from "../../core/keys";
import { centredProduct, mean, sum } from "../../core/statistics";
import { valuesAt } from "../../core/vector";

/** A batch's mean error, less the part that may be chance. No sample's error is corrected by itself. */
export function lessBiases(
  errors: Float64Array,
  batches: readonly (readonly number[])[],
  groups?: Int32Array,
): { offsets: number[]; errors: Float64Array } {
  const samples = batches.map((rows) =>
    rowsByKey(rows.map((row) => groups?.[row] ?? row)).map((scans) => scans.map((k) => rows[k])),
  );
  const means = samples.map((own) =>
    Float64Array.from(own, (rows) => mean(valuesAt(errors, rows))),
  );
  const variance =
    sum(means.map((own) => centredProduct(own, own))) / sum(means.map(({ length }) => length - 1));
  function biasOf(total: number, count: number): number {
    const [bias, chance] = [total / count, variance / count];
    return bias ** 2 > chance ? bias - chance / bias : 0;
  }
  const left = errors.slice();
  const offsets = means.map((own, batch) => {
    const total = sum(own);
    for (const [k, rows] of samples[batch].entries()) {
      for (const row of rows) left[row] -= biasOf(total - own[k], own.length - 1);
    }
    return biasOf(total, own.length);
  });
  return { offsets, errors: left };
}
