// One trial: a fit on some rows, and every method's predictions of others.
import { criterionWeights } from "../averaging/criteria";
import { equalWeights, optimalWeights, parsimonyPrices } from "../averaging/weights";
import { CvmaError, type Warning } from "../base/errors";
import { listed } from "../base/wording";
import type { Data } from "../data/data";
import type { Settings } from "../data/options";
import { summarizeBases, summarizeCandidates } from "../model/build-summary";
import { type Fitting, heldOutErrors, predictWith, startFit } from "../model/fitting";
import { predictRows } from "../model/predict-rows";
import type { BasisSummary, CandidateSummary } from "../model/types";
import { plsViews, tunePls } from "./tuned-pls";
import { withoutUnseenLevels } from "./unseen-levels";

const CRITERIA = ["aic", "bic", "saic", "sbic"] as const;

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

/** The weights that do not depend on the folds. */
function fixedWeights({ plan, settings }: Fitting): [string, Float64Array][] {
  const criteria = settings.candidates === "auto" ? [] : CRITERIA;
  const byCriterion = criteria.map((weighting): [string, Float64Array] => [
    weighting,
    criterionWeights(weighting, plan.training.rows, plan.fits),
  ]);
  return [...byCriterion, ["equal", equalWeights(plan.candidates.length)]];
}

function onlyTheBest(candidates: readonly CandidateSummary[]): Float64Array {
  const best = candidates.reduce((a, b) => (b.cvRmse < a.cvRmse ? b : a));
  return Float64Array.from(candidates, (candidate) => Number(candidate === best));
}

function fitAndPredict({ data, settings, training, test, scored, repeats }: Trial): TrialResult {
  const fitting = startFit(data, settings, training);
  const { kernels, plan, warnings } = fitting;
  const heldOut = test ?? withoutUnseenLevels(data, plan.training.scalars, scored, warnings);
  const predictions = (weights: Float64Array): Float64Array =>
    predictWith(fitting, weights, heldOut, scored);
  const fixed = fixedWeights(fitting).map(([method, weights]) => [method, predictions(weights)]);

  const prices = settings.parsimony ? parsimonyPrices(plan) : undefined;
  const views = plsViews(fitting);

  let candidates: CandidateSummary[] | undefined;
  const byRepeat = repeats.map((repeat) => {
    const seed = settings.seed + repeat;
    const { errors } = heldOutErrors(fitting, { seed });
    const weights = optimalWeights(kernels, errors, prices);
    const all = summarizeCandidates(fitting, errors, weights);
    candidates ??= all.filter(({ weight }) => weight > 0);
    return {
      cv: predictions(weights),
      ...(settings.candidates === "auto" && { best: predictions(onlyTheBest(all)) }),
      ...Object.fromEntries(fixed),
      pls: predictRows(tunePls(fitting, views, seed), heldOut, scored).prediction,
    };
  });
  return {
    byRepeat,
    centre: plan.training.response.centre,
    candidates: candidates ?? [],
    bases: summarizeBases(fitting),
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
