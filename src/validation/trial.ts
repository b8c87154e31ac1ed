// One trial: a fit on some rows, and every method's predictions of others.
import { criterionWeights } from "../averaging/criteria";
import { equalWeights, optimalWeights } from "../averaging/weights";
import type { Data } from "../input/data";
import type { Warning } from "../input/errors";
import type { Settings } from "../input/options";
import { summarizeCandidates } from "../model/build-summary";
import { type Fitting, heldOutErrors, predictWith, startFit } from "../model/fitting";
import type { CandidateSummary } from "../model/types";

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
  readonly warnings: Warning[];
}

/** The weights that do not depend on the folds. */
function fixedWeights({ plan }: Fitting): [string, Float64Array][] {
  const byCriterion = (["aic", "bic", "saic", "sbic"] as const).map(
    (weighting): [string, Float64Array] => [
      weighting,
      criterionWeights(weighting, plan.training.rows, plan.fits),
    ],
  );
  return [...byCriterion, ["equal", equalWeights(plan.candidates.length)]];
}

export function runTrial({ data, settings, training, test, scored, repeats }: Trial): TrialResult {
  const fitting = startFit(data, settings, training);
  const { kernels, plan, warnings } = fitting;
  const predictions = (weights: Float64Array): Float64Array =>
    predictWith(fitting, weights, test ?? data, scored);
  const fixed = fixedWeights(fitting).map(([method, weights]) => [method, predictions(weights)]);

  let candidates: CandidateSummary[] | undefined;
  const byRepeat = repeats.map((repeat) => {
    const { errors } = heldOutErrors(fitting, { seed: settings.seed + repeat });
    const weights = optimalWeights(kernels, errors);
    candidates ??= summarizeCandidates(plan, errors, weights).filter(({ weight }) => weight > 0);
    return { cv: predictions(weights), ...Object.fromEntries(fixed) };
  });
  return {
    byRepeat,
    centre: plan.training.response.centre,
    candidates: candidates ?? [],
    warnings,
  };
}
