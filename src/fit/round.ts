// One pass through the algorithm, on one set of rows.

import { crossValidate } from "../averaging/cross-validate";
import { cutFoldsWithin, type Folds, inRowOrder } from "../averaging/folds";
import type { HeldOut } from "../averaging/learner";
import type { CrossValidated } from "../averaging/objective";
import type { BatchColumn } from "../dataset/batch-columns";
import type { KnownBatches } from "../model/types";
import type { Settings } from "../options/fit-options";
import { evidenceOf, type Fitting, fitCandidates } from "./fitting";
import type { Problem } from "./problem";

/** The long part of a fit, which its caller runs in a loop or on workers. */
export interface FoldRequest {
  readonly fitting: Fitting;
  readonly folds: Folds;
  readonly needsGoodness: boolean;
}

/** Work that stops whenever it needs folds to be run. */
export type Stages<Result> = Generator<FoldRequest, Result, HeldOut>;

export interface Round extends Fitting, CrossValidated {
  /** As the learners gave it, before it was made weighable. */
  readonly ofLearners: HeldOut;
  /** The rows' batches, with the errors when each is left out whole. */
  readonly across?: CrossValidated & BatchColumn & { readonly known: KnownBatches };
}

export function* runRound(problem: Problem): Stages<Round> {
  const { settings, training, outcome } = problem;
  const fitting = fitCandidates(problem);
  const folds = cutFoldsWithin(training, settings);
  const weigher = outcome.weighers[settings.weighting];
  const needsGoodness = weigher.needsGoodness ?? false;
  const ofLearners = yield { fitting, folds, needsGoodness };
  const heldOut = outcome.weighable(ofLearners);
  const { weights, nestedErrors } = weigher.weighted(evidenceOf(fitting, () => heldOut));
  const errors = inRowOrder(heldOut.folds, nestedErrors);
  return { ...fitting, folds, ofLearners, heldOut, weights, errors };
}

/** Runs the folds on this thread. */
export function runStages<Result>(
  stages: Stages<Result>,
  onProgress?: Settings["onProgress"],
): Result {
  try {
    let stage = stages.next();
    for (let isFirst = true; !stage.done; isFirst = false) {
      const { fitting, folds, needsGoodness } = stage.value;
      const options = { needsGoodness, onProgress: isFirst ? onProgress : undefined };
      stage = stages.next(crossValidate(fitting.ensemble, folds, options));
    }
    return stage.value;
  } finally {
    stages.return(undefined as never);
  }
}
