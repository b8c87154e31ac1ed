// Which rows each trial fits on, and which it predicts.

import { cutFolds, type Folds, rowsOfFold, rowsOutside, unitsOf } from "../averaging/folds";
import { batchFolds } from "../batches/batch-folds";
import { CvmaError } from "../core/errors";
import { option, phrase, say } from "../core/remedies";
import { between, range } from "../core/statistics";
import { inBatches } from "../core/tasks";
import type { BatchColumn } from "../dataset/batch-columns";
import { NO_LEVEL } from "../dataset/batch-columns";
import type { Data } from "../dataset/data";
import type { Dataset } from "../dataset/dataset";
import { LEAST_ROWS, type Rows } from "../dataset/rows";
import type { ValidationSettings } from "./options";
import type { Trial } from "./trial";

const REPEATS_PER_TRIAL = 10;
const USUAL_OUTER_FOLDS = 10;

/** Positions among the training rows. */
interface Split {
  readonly training: Int32Array;
  readonly scored: Int32Array;
}

function foldSplits(folds: Folds): Split[] {
  return range(folds.ends.length).map((fold) => {
    const scored = rowsOfFold(folds, fold);
    return { training: rowsOutside(folds.order.length, scored), scored };
  });
}

/** The later half in runs, each predicted from the rows before it that are of other groups. */
function forwardSplits({ rows, groups }: Rows, wanted = USUAL_OUTER_FOLDS): Split[] {
  const later = Math.floor(rows / 2);
  const count = Math.min(wanted, later);
  const start = (run: number): number => rows - later + Math.floor((run * later) / count);
  return range(count).map((run) => {
    const scored = Int32Array.from(between(start(run), start(run + 1)));
    const taken = new Set(groups && scored.map((row) => groups[row]));
    const earlier = range(start(run)).filter((row) => !groups || !taken.has(groups[row]));
    return { training: Int32Array.from(earlier), scored };
  });
}

export function testTrials(
  dataset: Dataset,
  { fit, repeats }: ValidationSettings,
  data: Data,
  scored: Int32Array,
): Trial[] {
  const runs = inBatches(range(repeats), REPEATS_PER_TRIAL);
  return runs.map((run) => ({ dataset, settings: fit, data, scored, repeats: run }));
}

/** Not if one batch has most of the rows. The outer folds are then the usual ones. */
export function canLeaveOutEach(all: Rows, { levels }: BatchColumn): boolean {
  const { whole, unlabelled } = batchFolds(all, levels, 0);
  return whole.length + unlabelled.length === all.rows;
}

/** `all` is the dataset with its replicates. */
export function outerTrials(
  dataset: Dataset,
  all: Rows,
  settings: ValidationSettings,
  data: Data,
  batches?: BatchColumn,
): Trial[] {
  const { fit, outer, outerFolds } = settings;
  // Outer folds go by the batches that all the rows show, so no trial looks for others.
  const batchColumns = outer === "forward" ? dataset.batchColumns : batches ? [batches] : [];
  const batch = batches?.name ?? fit.batch;

  function toTrial({ training, scored }: Split, repeat: number): Trial {
    const { groups } = all;
    const units = groups ? new Set(training.map((row) => groups[row])).size : training.length;
    if (training.length < LEAST_ROWS || units < 2) {
      const more = groups ? "more groups" : phrase("moreOuterFolds", { option: "outerFolds" });
      throw new CvmaError(
        "too-few-rows",
        say`An outer fold leaves too little to fit on: that takes ${LEAST_ROWS} rows${groups ? " in 2 groups" : ""}. Give ${more}, or use ${option("test")}.`,
      );
    }
    // Leave-one-out stays that, on fewer rows.
    const folds = fit.folds && Math.min(fit.folds, units);
    return {
      dataset: { ...dataset, batchColumns },
      data,
      settings: { ...fit, folds, batch },
      training,
      scored: scored.map((row) => all.kept[row]),
      repeats: [repeat],
    };
  }

  // Where the groups are replicates that were found, the user could not know how few they are.
  const folds =
    outerFolds && !fit.group && outerFolds <= all.rows
      ? Math.min(outerFolds, unitsOf(all))
      : outerFolds;
  function splitsOf(seed: number): Split[] {
    if (outer === "forward") return forwardSplits(all, outerFolds);
    if (!batches || !canLeaveOutEach(all, batches))
      return foldSplits(cutFolds(all, { ...fit, folds, seed }));
    const { unlabelled, ...byBatch } = batchFolds(all, batches.levels, seed, outerFolds);
    const isLabelled = (row: number): boolean =>
      batches.levels[row] !== NO_LEVEL || unlabelled.length === 0;
    return foldSplits(byBatch)
      .filter(({ scored }) => isLabelled(scored[0]))
      .map(({ training, scored }) => ({ training: training.filter(isLabelled), scored }));
  }
  return range(settings.repeats).flatMap((repeat) =>
    splitsOf(fit.seed + repeat).map((split) => toTrial(split, repeat)),
  );
}
