// One trial: a fit on some rows, and every method's predictions of others.

import { weightingsFor } from "../averaging/weightings";
import type { Warning } from "../core/errors";
import type { Data } from "../dataset/data";
import { heldOutRmse, summarizeCandidates } from "../fit/build-summary";
import type { Fitting } from "../fit/fitting";
import { evidenceOf, fitCandidates, heldOutFrom, tryTerms, tryWeights } from "../fit/fitting";
import type { Problem } from "../fit/problem";
import { readProblemPastFlat } from "../fit/problem";
import type { Stages } from "../fit/round";
import { runRound, runStages } from "../fit/round";
import type { Vetted } from "../fit/set-aside";
import { withoutWrongRows } from "../fit/set-aside";
import { plsProblem, tunePls } from "../learners/pls/tuned";
import type { Weighed, WeighedCandidate } from "../model/describe";
import type { BasisSummary } from "../model/summary";
import type { Settings } from "../options/fit-options";
import type { Outcome, Weighable } from "../outcomes/outcome";
import type { NumberOutcome } from "../outcomes/regression/outcome";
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
  /** For classes, 1 for a row that got a wrong label, and otherwise 0. */
  readonly byRepeat: PredictionsByMethod[];
  /** For classes: each row's Brier score, by the methods that give probabilities. */
  readonly briers?: PredictionsByMethod[];
  /** The mean response of the rows fitted on: the prediction of no skill. */
  readonly centre: number;
  /** The places of the training rows that the fit did not use. */
  readonly setAside: number[];
  /** As the trial's first repeat weighted them. */
  readonly candidates: WeighedCandidate[];
  readonly bases: BasisSummary[];
  readonly warnings: Warning[];
}

/** The weights that a validation lists. */
export function shownWeighting(reference: string): string {
  return reference === "steady" ? "steady" : "cv";
}

/** The candidate with the least held-out error. */
export function onlyTheBest(rmse: Float64Array): Float64Array {
  const best = rmse.indexOf(rmse.reduce((a, b) => Math.min(a, b)));
  return rmse.map((_, m) => Number(m === best));
}

function* vet<Kind extends Outcome>(data: Data, problem: Problem<Kind>): Stages<Vetted<Kind>> {
  return yield* withoutWrongRows(data, yield* runRound(problem));
}

export interface FittedTrial<Kind extends Outcome> {
  readonly fitting: Fitting<Kind>;
  /** The baseline gets every row, as it would in its own software. */
  readonly pls: Problem<Kind>;
  /** Where the rows to be scored are. */
  readonly unseen: Data;
  readonly setAside: number[];
  heldOutOf(repeat: number): Weighable;
}

export function fitTrial<Kind extends Outcome>(trial: Trial): FittedTrial<Kind> {
  const { data, settings, training, test, scored } = trial;
  const problem = readProblemPastFlat<Kind>(data, settings, { only: training });
  const vetted = settings.robust ? runStages(vet(data, problem)) : undefined;
  const fitting = vetted?.last.fitting ?? fitCandidates(problem);
  return {
    fitting,
    pls: plsProblem(problem),
    unseen: test ?? withoutUnseenLevels(data, fitting.training.scalars, scored, fitting.warnings),
    setAside: [...(vetted?.reasons.keys() ?? [])],
    heldOutOf: (repeat) =>
      vetted && repeat === 0
        ? vetted.last.heldOut
        : heldOutFrom(fitting, { seed: settings.seed + repeat }),
  };
}

export function runNumberTrial(trial: Trial): TrialResult {
  const { settings, scored, repeats } = trial;
  const { fitting, pls, unseen, setAside, heldOutOf } = fitTrial<NumberOutcome>(trial);
  const { ensemble, outcome, warnings } = fitting;
  let weighed: Weighed | undefined;
  const byRepeat = repeats.map((repeat): PredictionsByMethod => {
    const seed = settings.seed + repeat;
    const heldOut = heldOutOf(repeat);
    const evidence = evidenceOf(fitting, () => heldOut);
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
    const tuned = tunePls(pls, seed);
    return {
      ...Object.fromEntries(predictions),
      pls: tryTerms(tuned.problem, tuned.terms, unseen, scored),
    };
  });
  return {
    byRepeat,
    setAside,
    centre: fitting.training.response.centre,
    candidates: weighed?.candidates.filter(({ weight }) => weight > 0) ?? [],
    bases: weighed?.bases ?? [],
    warnings,
  };
}
