// Folds that leave batches out whole.

import {
  cutFolds,
  type Folds,
  foldsFrom,
  type Grouped,
  rowsOfFold,
  unitsOf,
} from "../averaging/folds";
import { rowsByKey } from "../core/keys";
import { range } from "../core/statistics";
import { renumbered } from "../dataset/dataset";

/** Past this many, batches are dealt into the usual ten folds. */
const MOST_FOLDS = 20;
/** Without a batch that has more of the rows than this, too few are left to stand for the model. */
const MOST_SHARE = 0.75;

export interface BatchFolds extends Folds {
  /** The rows whose batch is left out whole. The others are held out in the usual folds. */
  readonly whole: readonly number[];
}

export function batchFolds(
  grouped: Grouped,
  levels: Int32Array,
  seed: number,
  wanted?: number,
): BatchFolds {
  const { rows } = grouped;
  const groups = renumbered(levels);
  const batches = rowsByKey(groups);
  const folds = batches.length > (wanted ?? MOST_FOLDS) ? wanted : batches.length;
  const byBatch = cutFolds({ rows, groups }, { folds, split: "random", seed });
  const main = new Set(batches.find(({ length }) => length > MOST_SHARE * rows));
  const foldOf = new Int32Array(rows);
  for (const fold of byBatch.ends.keys()) {
    for (const row of rowsOfFold(byBatch, fold)) foldOf[row] = fold;
  }
  if (main.size > 0) {
    const usual = cutFolds(grouped, { split: "random", seed });
    for (const fold of usual.ends.keys()) {
      for (const row of rowsOfFold(usual, fold)) if (main.has(row)) foldOf[row] = -1 - fold;
    }
  }
  return {
    ...foldsFrom(renumbered(foldOf), new Set(foldOf).size, unitsOf(grouped)),
    whole: range(rows).filter((row) => !main.has(row)),
  };
}
