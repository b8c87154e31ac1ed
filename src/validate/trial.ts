// One trial: a fit on some rows, and how wrong every method is about others.

import { cutFolds } from "../averaging/folds";
import type { HeldOut } from "../averaging/learner";
import { weightingsFor } from "../averaging/weightings";
import { possibleBatches } from "../batches/find-batches";
import { CvmaError, reworded, type Warning } from "../core/errors";
import { option, say } from "../core/remedies";
import { placeOfLargest } from "../core/statistics";
import { times } from "../core/vector";
import { listed } from "../core/wording";
import type { BatchColumn } from "../dataset/batch-columns";
import type { Data } from "../dataset/data";
import { type Dataset, subset } from "../dataset/dataset";
import { predictorPartsOf } from "../fit/assemble";
import { buildPredictor } from "../fit/build-predictor";
import { evidenceOf, type Fitting, fitCandidates, heldOutFrom } from "../fit/fitting";
import { setUp } from "../fit/problem";
import { vet } from "../fit/set-aside";
import { runStages } from "../fit/stages";
import { plsPreprocessings } from "../learners/pls/tuned";
import type { Losses } from "../metrics/method-errors";
import type { Weighed } from "../model/describe";
import type { Settings } from "../options/fit-options";
import { withoutUnseenLevels } from "./unseen-levels";

export interface Trial {
  readonly dataset: Dataset;
  readonly settings: Settings;
  /** Rows of the dataset to fit on. Without them it is fitted whole, and `data` are test rows. */
  readonly training?: Int32Array;
  /** Where the rows `scored` are. */
  readonly data: Data;
  readonly scored: Int32Array;
  /** The repeats that share this fit, from 0. Each cuts its own folds. */
  readonly repeats: readonly number[];
}

export interface TrialResult extends Weighed {
  /** By method. The candidates are as the first repeat weighted them. */
  readonly byRepeat: Record<string, Losses>[];
  /** The places of the training rows that the fit did not use. */
  readonly setAside: number[];
  readonly warnings: Warning[];
}

/** The weights that a validation lists. */
export function shownWeighting(reference: string): "steady" | "cv" {
  return reference === "steady" ? "steady" : "cv";
}

function weightsByMethod(fitting: Fitting, heldOut: HeldOut): Map<string, Float64Array> {
  const { ensemble, outcome } = fitting;
  const evidence = evidenceOf(fitting, () => heldOut);
  const methods = new Map<string, Float64Array>(
    weightingsFor(ensemble).map((name) => [name, outcome.weighers[name].weights(evidence)]),
  );
  if (ensemble.goodness) return methods;
  // Where no criterion can select a candidate, cross-validation does.
  const alone = outcome.errorsAlone(heldOut);
  const best = placeOfLargest(times(alone, -1));
  return methods.set(
    "best",
    alone.map((_, m) => Number(m === best)),
  );
}

/** The column of batches that a fit of all the rows goes by. */
export function findBatches(dataset: Dataset, settings: Settings): BatchColumn | undefined {
  if (settings.batch) return dataset.batchColumns[0];
  if (possibleBatches(dataset).length === 0) return undefined;
  const problem = setUp(dataset, settings, { skipsFlat: true });
  const found = runStages(vet(problem)).last.across;
  return dataset.batchColumns.find(({ name }) => name === found?.name);
}

function tryMethods({ dataset, settings, training, data, scored, repeats }: Trial): TrialResult {
  const rows = training ? subset(dataset, training) : dataset;
  const problem = setUp(rows, settings, { skipsFlat: true });
  const isWhole = settings.robust || settings.candidates === "auto" || rows.response.limits;
  const vetted = isWhole ? runStages(vet(problem)) : undefined;
  const fitting = vetted?.last ?? fitCandidates(problem);
  const { kernels, ensemble, outcome, warnings } = fitting;
  const unseen = training
    ? withoutUnseenLevels(data, fitting.training.scalars, scored, warnings)
    : data;
  const lossesOf = outcome.lossesAt(unseen, scored, warnings);
  // The baseline gets every row, as it would in its own software, and the values that were filled in.
  const preprocessings = plsPreprocessings(kernels, problem.training, settings.preprocess);
  const ofPls = { kernels, training: { ...problem.training, preprocessings } };

  let weighed: Weighed | undefined;
  const byRepeat = repeats.map((repeat) => {
    const seed = settings.seed + repeat;
    const batched = vetted?.last.across && vetted.last;
    const heldOut =
      vetted && (repeat === 0 || batched) ? vetted.last.heldOut : heldOutFrom(fitting, { seed });
    const losses: Record<string, Losses> = {};
    for (const [method, weights] of weightsByMethod(fitting, heldOut)) {
      const asFitted = method === settings.weighting ? batched : undefined;
      const mixture = asFitted ?? { ensemble, heldOut, weights };
      if (method === shownWeighting(settings.weighting))
        weighed ??= outcome.summarizeCandidates(mixture);
      const parts = asFitted ? predictorPartsOf(asFitted) : outcome.parts(mixture);
      losses[method] = lossesOf(buildPredictor(fitting, parts, fitting.trialCurves()));
    }
    const folds = cutFolds(problem.training, { split: settings.split, seed });
    const baseline = {
      sums: (vetted?.first ?? problem).outcome.baseline(kernels, preprocessings, folds),
    };
    return { ...losses, pls: lossesOf(buildPredictor(ofPls, baseline, problem.trialCurves())) };
  });
  return {
    byRepeat,
    setAside: vetted?.setAside.map(({ row }) => row - 1) ?? [],
    candidates: weighed?.candidates.filter(({ weight }) => weight > 0) ?? [],
    bases: weighed?.bases ?? [],
    warnings,
  };
}

export function runTrial(trial: Trial): TrialResult {
  try {
    return tryMethods(trial);
  } catch (error) {
    if (!trial.training || !(error instanceof CvmaError)) throw error;
    // What is true of a fold's rows, such as a constant response, may be false of the data.
    const rows = listed(Array.from(trial.scored, (row) => row + 1));
    throw reworded(
      error,
      say`With an outer fold held out (rows ${rows}): ${error} If a fit of all the rows works, test it with ${option("test")}.`,
    );
  }
}
