import type { Matrix } from "../../bindings/matrix";
import { criterionScores } from "../averaging/criteria";
import type { HeldOut } from "../averaging/cross-validate";
import type { Plan } from "../averaging/plan";
import { averageErrors, type Weighted } from "../averaging/weights";
import type { Warning } from "../input/errors";
import type { Settings } from "../input/options";
import type { CandidateSummary, Summary } from "./types";

function sumOfSquares(values: Float64Array): number {
  return values.reduce((sum, value) => sum + value * value, 0);
}

function columnRmse({ rows, columns, values }: Matrix): Float64Array {
  const squares = new Float64Array(columns);
  for (let row = 0; row < rows; row++) {
    for (let m = 0; m < columns; m++) squares[m] += values[row * columns + m] ** 2;
  }
  return squares.map((sum) => Math.sqrt(sum / rows));
}

function filledOptions(settings: Settings, plan: Plan, folds: number): Summary["options"] {
  const { onProgress: _, ...options } = { ...settings, folds };
  if (typeof options.candidates !== "string") return options;
  options.minComponents ??= 1;
  if (options.variance === undefined) {
    options.components ??= Math.max(plan.basis.directions.rows, options.minComponents);
  }
  return options;
}

function errorMethod({ weighting }: Settings, rows: number, folds: number): string {
  const scheme = `${folds === rows ? "leave-one-out" : `${folds}-fold`} cross-validation`;
  return weighting === "equal" ? scheme : `${scheme}, with the weights chosen without each fold`;
}

export function summarizeCandidates(
  plan: Plan,
  errors: Matrix,
  weights: Float64Array,
): CandidateSummary[] {
  const { training, fits } = plan;
  const aic = criterionScores("aic", training.rows, fits);
  const bic = criterionScores("bic", training.rows, fits);
  const cvRmse = columnRmse(errors);
  return plan.candidates.map(({ form, scalars, components, knots }, m) => ({
    basis: 0,
    form,
    scalars: scalars.map((index) => training.scalars[index].name),
    components: components.map((index) => index + 1),
    knots,
    tau: fits.tau[m] === Infinity ? null : fits.tau[m],
    edf: fits.edf[m],
    aic: aic[m],
    bic: bic[m],
    cvRmse: cvRmse[m],
    weight: weights[m],
  }));
}

export function buildSummary(
  settings: Settings,
  plan: Plan,
  { errors, folds }: HeldOut,
  { weights, honestErrors }: Weighted,
  warnings: Warning[],
): Summary {
  const { training, basis } = plan;
  const { rows } = training;
  return {
    response: settings.response,
    rows,
    backend: settings.backend,
    options: filledOptions(settings, plan, folds.ends.length),
    criterion: sumOfSquares(averageErrors(errors, weights)),
    error: {
      rmse: Math.sqrt(sumOfSquares(honestErrors) / rows),
      method: errorMethod(settings, rows, folds.ends.length),
    },
    warnings,
    bases: [
      {
        curve: training.curve.name,
        preprocess: [],
        kind: basis.kind,
        eigenvalues: Array.from(basis.eigenvalues),
        explained: Array.from(basis.explained),
      },
    ],
    candidates: summarizeCandidates(plan, errors, weights),
  };
}
