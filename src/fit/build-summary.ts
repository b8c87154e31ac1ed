import { version } from "../../package.json";
import { criterionScores } from "../averaging/criteria";
import { describeEnsemble } from "../averaging/ensemble";
import type { HeldOut } from "../averaging/learner";
import { averageErrors } from "../averaging/weightings";
import { dot } from "../core/statistics";
import { findImportance } from "../diagnostics/importance";
import type { Weighed } from "../model/describe";
import { describeImportance, describeWeighting } from "../model/describe";
import type { Form, Summary } from "../model/summary";
import type { Settings } from "../options/fit-options";
import type { Outcome } from "../outcomes/outcome";
import type { NumberOutcome } from "../outcomes/regression/outcome";
import type { Fitting } from "./fitting";
import type { Problem } from "./problem";
import type { Round } from "./round";

/** Each candidate's, on the response's scale. */
export function heldOutRmse(
  { responseError }: NumberOutcome,
  { folds, errors }: HeldOut,
): Float64Array {
  const { rows, columns, values } = errors;
  const squares = new Float64Array(columns);
  for (const [at, row] of folds.order.entries()) {
    for (let m = 0; m < columns; m++)
      squares[m] += responseError(values[at * columns + m], row) ** 2;
  }
  return squares.map((total) => Math.sqrt(total / rows));
}

function filledOptions(
  { settings, training }: Problem<Outcome>,
  folds: number,
): Omit<Settings, "onProgress"> {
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

export function errorMethod({ problem: { settings, training }, folds }: Round<Outcome>): string {
  const count = folds.ends.length;
  const scheme = `${count === training.rows ? "leave-one-out" : `${count}-fold`} cross-validation`;
  return settings.weighting === "equal"
    ? scheme
    : `${scheme}, with the weights chosen without each fold`;
}

export function summarizeCandidates(
  { ensemble, outcome }: Fitting,
  heldOut: HeldOut,
  weights: Float64Array,
): Pick<Summary, "bases" | "candidates"> {
  const { rows, goodness } = ensemble;
  const aic = goodness && criterionScores("aic", rows, goodness);
  const bic = goodness && criterionScores("bic", rows, goodness);
  const cvRmse = heldOutRmse(outcome, heldOut);
  const { bases, candidates } = describeEnsemble(ensemble);
  return {
    bases,
    candidates: candidates.map((candidate, m) => ({
      ...candidate,
      form: candidate.form as Form,
      aic: aic?.[m] ?? null,
      bic: bic?.[m] ?? null,
      cvRmse: cvRmse[m],
      weight: weights[m],
    })),
  };
}

/** All of a summary that is alike for numbers and classes. */
export function commonSummary(
  round: Round<Outcome>,
  weighed: Weighed,
): Pick<
  Summary,
  "response" | "rows" | "version" | "backend" | "criterion" | "description" | "importance"
> & {
  options: Omit<Settings, "onProgress">;
} {
  const { problem, folds, heldOut, weights } = round;
  const { settings, training } = problem;
  const averaged = averageErrors(heldOut.errors, weights);
  const importance = findImportance(round, weighed);
  const hasImportance = importance.length > 0;
  return {
    response: settings.response,
    rows: training.rows,
    version,
    backend: settings.backend,
    options: filledOptions(problem, folds.ends.length),
    criterion: dot(averaged, averaged),
    description:
      describeWeighting(weighed) + (hasImportance ? `\n${describeImportance(importance)}` : ""),
    ...(hasImportance && { importance }),
  };
}
