import { checkOptions } from "../base/checks";
import type { Warning } from "../base/errors";
import { mean } from "../base/statistics";
import { checkData, type Data } from "../data/data";
import { asReadWith } from "../data/former";
import type { AnyModel, ClassModel, Model, OpenModel } from "../format/model";
import { hasClasses } from "../format/model";
import { openModel } from "../format/open";
import { type ErrorScores, scoreErrors } from "../summary/error-scores";
import type { ClassEvaluation } from "./evaluate-classes";
import { compareClasses, scoreComparedClasses } from "./evaluate-classes";
import { readMeasured } from "./known-response";
import type { Predictions } from "./predict";
import { INTERVAL_CHECKS, type IntervalOptions, predictSome, readPredictOptions } from "./predict";
import type { Verdict } from "./verdict";
import { testRowWarnings, verdictOf } from "./verdict";

export interface Evaluation extends ErrorScores, Verdict {
  /** How many were scored. */
  rows: number;
  /** How many of those are unlike the training data. */
  flagged: number;
  /** With an interval: the share of rows within theirs, and the mean full width. */
  coverage?: number;
  width?: number;
  warnings: Warning[];
}

export type AnyEvaluation = Evaluation | ClassEvaluation;

/** The rows that have both a response and a prediction. */
export interface Compared extends Predictions {
  readonly rows: Int32Array;
  readonly measured: Float64Array;
  readonly flag: string[];
}

export function compare(model: OpenModel, given: Data, options: IntervalOptions): Compared {
  const data = asReadWith(model.layout, given);
  const known = readMeasured(data, model.predictor.response);
  const {
    prediction,
    lower,
    upper,
    flag = [],
    warnings,
  } = predictSome(model, data, options, known.rows);
  const isPredicted = (_: unknown, row: number): boolean => !Number.isNaN(prediction[row]);
  return {
    rows: known.rows.filter(isPredicted),
    measured: known.values.filter(isPredicted),
    prediction: prediction.filter(isPredicted),
    lower: lower?.filter(isPredicted),
    upper: upper?.filter(isPredicted),
    flag: flag.filter(isPredicted),
    warnings: [...known.warnings, ...warnings],
  };
}

export function scoreCompared(model: OpenModel, data: Data, compared: Compared): Evaluation {
  const { measured, prediction, lower, upper, flag, warnings } = compared;
  const scores = scoreErrors(prediction, measured);
  return {
    rows: measured.length,
    ...scores,
    ...(lower &&
      upper && {
        coverage: mean(measured.map((value, i) => Number(value >= lower[i] && value <= upper[i]))),
        width: mean(upper.map((value, i) => value - lower[i])),
      }),
    flagged: flag.filter(Boolean).length,
    ...verdictOf(model, data, compared, scores),
    warnings: [...warnings, ...testRowWarnings(model, data, compared)],
  };
}

/** Scores a model on the rows whose response is known. */
export function evaluate(model: Model, data: Data, options?: IntervalOptions): Evaluation;
export function evaluate(model: ClassModel, data: Data, options?: IntervalOptions): ClassEvaluation;
export function evaluate(
  models: readonly Model[],
  data: Data,
  options?: IntervalOptions,
): Evaluation[];
// A call of unknown type takes the first of these, and `ReturnType` the last.
export function evaluate(model: Model, data: Data, options?: IntervalOptions): Evaluation;
export function evaluate(
  given: AnyModel | readonly AnyModel[],
  data: Data,
  options: IntervalOptions = {},
): AnyEvaluation | AnyEvaluation[] {
  if (Array.isArray(given)) return given.map((model) => evaluateAny(model, data, options));
  return evaluateAny(given as AnyModel, data, options);
}

export function evaluateAny(given: AnyModel, data: Data, options: IntervalOptions): AnyEvaluation {
  const model = openModel(given);
  checkData(data);
  const checked = readPredictOptions(checkOptions(options, INTERVAL_CHECKS));
  return hasClasses(model)
    ? scoreComparedClasses(compareClasses(model, data, checked))
    : scoreCompared(model as OpenModel, data, compare(model as OpenModel, data, checked));
}
