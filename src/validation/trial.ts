// One trial: a fit on some rows, and every method's predictions of others.

import { weightingsFor } from "../averaging/weightings";
import { CvmaError, reworded, type Warning } from "../base/errors";
import { listed } from "../base/wording";
import type { Data } from "../data/data";
import type { Settings } from "../data/options";
import { heldOutRmse, summarizeCandidates } from "../fit/build-summary";
import { evidenceFrom, evidenceOf, fitCandidates, tryTerms, tryWeights } from "../fit/fitting";
import type { Problem } from "../fit/problem";
import { readProblemPastFlat } from "../fit/problem";
import type { Stages } from "../fit/round";
import { runRound, runStages } from "../fit/round";
import type { Vetted } from "../fit/set-aside";
import { withoutWrongRows } from "../fit/set-aside";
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
  /** The places of the training rows that the fit did not use. */
  readonly setAside: number[];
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

function* vet(data: Data, problem: Problem): Stages<Vetted> {
  return yield* withoutWrongRows(data, yield* runRound(problem));
}

function fitAndPredict({ data, settings, training, test, scored, repeats }: Trial): TrialResult {
  const problem = readProblemPastFlat(data, settings, { only: training });
  const vetted = settings.robust ? runStages(vet(data, problem)) : undefined;
  const fitting = vetted?.last.fitting ?? fitCandidates(problem);
  const { ensemble, outcome, warnings } = fitting;
  const unseen = test ?? withoutUnseenLevels(data, fitting.training.scalars, scored, warnings);
  // The baseline gets every row, as it would in its own software.
  const pls = plsProblem(problem);

  let weighed: Weighed | undefined;
  const byRepeat = repeats.map((repeat): PredictionsByMethod => {
    const seed = settings.seed + repeat;
    const isRun = vetted && repeat === 0;
    const evidence = isRun
      ? evidenceOf(fitting, () => vetted.last.heldOut)
      : evidenceFrom(fitting, { seed });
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
    setAside: [...(vetted?.reasons.keys() ?? [])],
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
    throw reworded(
      error,
      `With an outer fold held out (rows ${rows}): ${error.message} If a fit of all the rows works, validate with --test.`,
    );
  }
}
