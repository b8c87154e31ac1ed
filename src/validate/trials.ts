// Which rows each trial fits on, and which it predicts.

import { cutFolds, type Folds, rowsOfFold, rowsOutside, unitsOf } from "../averaging/folds";
import { CvmaError } from "../core/errors";
import { option, phrase, say } from "../core/remedies";
import { between, range } from "../core/statistics";
import { inBatches } from "../core/tasks";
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
  const batches = inBatches(range(repeats), REPEATS_PER_TRIAL);
  return batches.map((batch) => ({ dataset, settings: fit, data, scored, repeats: batch }));
}

/** `all` is the dataset with its replicates. */
export function outerTrials(
  dataset: Dataset,
  all: Rows,
  settings: ValidationSettings,
  data: Data,
): Trial[] {
  const { fit, outer, outerFolds } = settings;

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
      dataset,
      data,
      settings: { ...fit, folds },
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
  return range(settings.repeats).flatMap((repeat) => {
    const splits =
      outer === "forward"
        ? forwardSplits(all, outerFolds)
        : foldSplits(cutFolds(all, { ...fit, folds, seed: fit.seed + repeat }));
    return splits.map((split) => toTrial(split, repeat));
  });
}
