// One trial: a fit on some rows, and every method's predictions of others.

import { weightingsFor } from "../averaging/weightings";
import { CvmaError, type Warning } from "../base/errors";
import { listed } from "../base/wording";
import type { Data } from "../data/data";
import type { Settings } from "../data/options";
import { heldOutRmse, summarizeCandidates } from "../fit/build-summary";
import { evidenceFrom, fitCandidates, tryTerms, tryWeights } from "../fit/fitting";
import { readProblem } from "../fit/problem";
import type { Weighed } from "../summary/describe";
import type { BasisSummary, CandidateSummary } from "../summary/types";
import { plsProblem, tunePls } from "./tuned-pls";
import { withoutUnseenLevels } from "./unseen-levels";

export interface Trial {
  readonly data: Data;
  readonly settings: Settings;
  /** Rows of `data` to fit on. */
  readonly training: Int32Array;
  /** Where the rows `scored` are, if not in `data`. */
  readonly test?: Data;
  readonly scored: Int32Array;
  /** The repeats that share this fit, from 0. Each cuts its own folds. */
  readonly repeats: readonly number[];
}

export type PredictionsByMethod = Record<string, Float64Array>;

export interface TrialResult {
  readonly byRepeat: PredictionsByMethod[];
  /** The mean response of the rows fitted on: the prediction of no skill. */
  readonly centre: number;
  /** As the trial's first repeat weighted them. */
  readonly candidates: CandidateSummary[];
  readonly bases: BasisSummary[];
  readonly warnings: Warning[];
}

/** The weights that a validation lists. */
export function shownWeighting(reference: string): string {
  return reference === "steady" ? "steady" : "cv";
}

/** The candidate with the least held-out error. */
function onlyTheBest(rmse: Float64Array): Float64Array {
  const best = rmse.indexOf(rmse.reduce((a, b) => Math.min(a, b)));
  return rmse.map((_, m) => Number(m === best));
}

function fitAndPredict({ data, settings, training, test, scored, repeats }: Trial): TrialResult {
  const fitting = fitCandidates(readProblem(data, settings, { only: training }));
  const { ensemble, outcome, warnings } = fitting;
  const unseen = test ?? withoutUnseenLevels(data, fitting.training.scalars, scored, warnings);
  const pls = plsProblem(fitting);

  let weighed: Weighed | undefined;
  const byRepeat = repeats.map((repeat): PredictionsByMethod => {
    const seed = settings.seed + repeat;
    const evidence = evidenceFrom(fitting, { seed });
    const heldOut = evidence.heldOut();
    const weights = new Map<string, Float64Array>();
    for (const weighting of weightingsFor(ensemble)) {
      const chosen = outcome.weighers[weighting].weights(evidence);
      weights.set(weighting, chosen);
      if (weighting === shownWeighting(settings.weighting))
        weighed ??= summarizeCandidates(fitting, heldOut, chosen);
    }
    // Where no criterion can select a candidate, cross-validation does.
    if (!ensemble.goodness) weights.set("best", onlyTheBest(heldOutRmse(outcome, heldOut)));
    const predictions = [...weights].map(([method, chosen]) => [
      method,
      tryWeights(fitting, chosen, unseen, scored),
    ]);
    return {
      ...Object.fromEntries(predictions),
      pls: tryTerms(pls, tunePls(pls, seed), unseen, scored),
    };
  });
  return {
    byRepeat,
    centre: fitting.training.response.centre,
    candidates: weighed?.candidates.filter(({ weight }) => weight > 0) ?? [],
    bases: weighed?.bases ?? [],
    warnings,
  };
}

export function runTrial(trial: Trial): TrialResult {
  try {
    return fitAndPredict(trial);
  } catch (error) {
    if (trial.test || !(error instanceof CvmaError)) throw error;
    // What is true of a fold's rows, such as a constant response, may be false of the data.
    const rows = listed(Array.from(trial.scored, (row) => row + 1));
    throw new CvmaError(
      error.code,
      `With an outer fold held out (rows ${rows}): ${error.message} If a fit of all the rows works, validate with --test.`,
    );
  }
}
