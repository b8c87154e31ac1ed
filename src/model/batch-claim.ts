// The error that a model claims for some rows, by the batches that they are of.

import { rowsByKey } from "../core/keys";
import { sum } from "../core/statistics";
import { NO_LEVEL } from "../dataset/batch-columns";
import type { Data } from "../dataset/data";
import type { ErrorScores } from "../metrics/regression";
import type { OpenModel } from "./format/model";
import { levelsAt } from "./known-batches";

/** `ofBatches` is the standard deviation of the bias that their new batches may have together. */
export function claimFor(
  { predictor, summary: { error, batch } }: OpenModel,
  data: Data,
  rows: Int32Array,
): { error: ErrorScores; ofBatches: number } {
  const batches = batch && predictor.batches;
  if (!batches) return { error, ofBatches: 0 };
  const levels = levelsAt(batches, data, rows) ?? rows.map(() => NO_LEVEL);
  const unknown = rowsByKey(levels).filter(([i]) => !batches.levels.includes(levels[i]));
  if (unknown.length === 0) return { error: batch.errorWithin, ofBatches: 0 };
  const between = Math.max(0, error.rmse ** 2 - batch.errorWithin.rmse ** 2);
  const shares = sum(unknown.map(({ length }) => (length / rows.length) ** 2));
  return { error, ofBatches: Math.sqrt(between * shares) };
}
