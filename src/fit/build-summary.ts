import { version } from "../../package.json";
import { criterionScores } from "../averaging/criteria";
import { describeEnsemble } from "../averaging/ensemble";
import type { HeldOut } from "../averaging/learner";
import { averageErrors } from "../averaging/weightings";
import { dot } from "../base/statistics";
import type { Settings } from "../data/options";
import type { Outcome } from "../outcomes/outcome";
import type { Weighed } from "../summary/describe";
import { describeImportance, describeWeighting } from "../summary/describe";
import type { Summary } from "../summary/types";
import type { Fitting } from "./fitting";
import { findImportance } from "./importance";
import type { Round } from "./round";

/** Each candidate's, on the response's scale. */
export function heldOutRmse({ responseError }: Outcome, { folds, errors }: HeldOut): Float64Array {
  const { rows, columns, values } = errors;
  const squares = new Float64Array(columns);
  folds.order.forEach((row, at) => {
    for (let m = 0; m < columns; m++)
      squares[m] += responseError(values[at * columns + m], row) ** 2;
  });
  return squares.map((total) => Math.sqrt(total / rows));
}

function filledOptions({ settings, training }: Fitting, folds: number): Summary["options"] {
  const { onProgress: _, ...options } = { ...settings, folds: settings.folds ?? folds };
  if (options.candidates !== "nested" && options.candidates !== "subsets") return options;
  options.minComponents ??= 1;
  if (options.variance === undefined) {
    options.components ??= Math.max(
      ...training.views.map(({ scores }) => scores.columns),
      options.minComponents,
    );
  }
  return options;
}

function errorMethod({ weighting }: Settings, rows: number, folds: number): string {
  const scheme = `${folds === rows ? "leave-one-out" : `${folds}-fold`} cross-validation`;
  return weighting === "equal" ? scheme : `${scheme}, with the weights chosen without each fold`;
}

export function summarizeCandidates(
  { ensemble, outcome }: Fitting,
  heldOut: HeldOut,
  weights: Float64Array,
): Weighed {
  const { rows, goodness } = ensemble;
  const aic = goodness && criterionScores("aic", rows, goodness);
  const bic = goodness && criterionScores("bic", rows, goodness);
  const cvRmse = heldOutRmse(outcome, heldOut);
  const { bases, candidates } = describeEnsemble(ensemble);
  return {
    bases,
    candidates: candidates.map((candidate, m) => ({
      ...candidate,
      aic: aic?.[m] ?? null,
      bic: bic?.[m] ?? null,
      cvRmse: cvRmse[m],
      weight: weights[m],
    })),
  };
}

export function errorOfRound({ problem, heldOut, errors }: Round): Summary["error"] {
  const { settings, training, outcome } = problem;
  const method = errorMethod(settings, training.rows, heldOut.folds.ends.length);
  return { ...outcome.score(errors), method };
}

export function buildSummary(
  round: Round,
  findings: Pick<Summary, "warnings" | "outliers" | "errorWithAll" | "setAside" | "excluded">,
): Summary {
  const { fitting, heldOut, weights } = round;
  const { settings, training } = fitting;
  const averaged = averageErrors(heldOut.errors, weights);
  const weighed = summarizeCandidates(fitting, heldOut, weights);
  const importance = findImportance(round, weighed);
  const hasImportance = importance.length > 0;
  return {
    response: settings.response,
    rows: training.rows,
    version,
    backend: settings.backend,
    options: filledOptions(fitting, heldOut.folds.ends.length),
    criterion: dot(averaged, averaged),
    error: errorOfRound(round),
    description:
      describeWeighting(weighed) + (hasImportance ? `\n${describeImportance(importance)}` : ""),
    ...findings,
    ...(hasImportance && { importance }),
    ...weighed,
  };
}
