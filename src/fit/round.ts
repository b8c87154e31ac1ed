// One pass through the algorithm, on one set of rows.

import { cutFoldsWithin, inRowOrder } from "../averaging/folds";
import type { HeldOut } from "../averaging/learner";
import type { CrossValidated } from "../averaging/objective";
import { errorsUnder } from "../averaging/weightings";
import { LARGE_ROWS } from "../candidates/large";
import { createMatrix, setBlock, withValues } from "../core/matrix";
import type { BatchColumn } from "../dataset/batch-columns";
import type { KnownBatches } from "../model/types";
import { evidenceOf, type Fitting, fitCandidates } from "./fitting";
import { foldSweep } from "./fold-sweep";
import type { Problem } from "./problem";
import { type Stages, swept } from "./stages";

/** Of what is left of a large fit, which may need more rounds: a round's folds, and its further learners. */
const [FOLDS_SHARE, FURTHER_SHARE] = [0.1, 0.5];

export interface Round extends Fitting, CrossValidated {
  /** As the learners gave it, before it was made weighable. */
  readonly ofLearners: HeldOut;
  /** The rows' batches, with the errors when each is left out whole. */
  readonly across?: CrossValidated & BatchColumn & { readonly known: KnownBatches };
}

type Tried = Pick<Round, keyof Fitting | "folds" | "ofLearners" | "heldOut">;

/** With the costly learners that promise to lower the others' errors. */
function* withFurther(tried: Tried): Stages<Tried> {
  const { kernels, settings, candidateSet, training, outcome, ensemble, folds, heldOut } = tried;
  const further = candidateSet.further?.(kernels, training, settings, () => {
    const weights = outcome.weighers.steady.weights(evidenceOf(tried, () => heldOut));
    const { target } = outcome;
    return { target, errors: withValues(target, errorsUnder(heldOut, weights)) };
  });
  if (!further?.length) return tried;
  const fitting = fitCandidates({ ...tried, training: { ...training, further } }, ensemble.entries);
  const { entries, candidates, target } = fitting.ensemble;
  const errors = createMatrix(training.rows, candidates * target.columns);
  setBlock(errors, tried.ofLearners.errors, 0, 0);
  const added = entries.slice(ensemble.entries.length);
  for (const [k, entry] of added.entries()) {
    const sweep = entry.fitted.foldSweep?.(folds);
    if (!sweep) throw new Error("A further learner must give its folds as a sweep.");
    const own = yield* swept(sweep, FURTHER_SHARE / (added.length - k * FURTHER_SHARE));
    setBlock(errors, own.errors, 0, entry.first * target.columns);
  }
  const ofLearners = { ...tried.ofLearners, errors };
  return { ...fitting, folds, ofLearners, heldOut: outcome.weighable(ofLearners) };
}

export function* runRound(problem: Problem): Stages<Round> {
  const { settings, candidateSet, training, outcome } = problem;
  const fitting = fitCandidates({ ...problem, training: { ...training, further: [] } });
  const folds = cutFoldsWithin(training, settings);
  const weigher = outcome.weighers[settings.weighting];
  const needsGoodness = weigher.needsGoodness ?? false;
  const share = candidateSet.further && training.rows > LARGE_ROWS ? FOLDS_SHARE : 1;
  const ofLearners = yield* swept(foldSweep(fitting, folds, needsGoodness), share);
  const all = yield* withFurther({
    ...fitting,
    folds,
    ofLearners,
    heldOut: outcome.weighable(ofLearners),
  });
  const { weights, nestedErrors } = weigher.weighted(evidenceOf(all, () => all.heldOut));
  return { ...all, weights, errors: inRowOrder(all.heldOut.folds, nestedErrors) };
}
