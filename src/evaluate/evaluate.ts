import { checkOptions, trueOrFalse } from "../core/checks";
import type { Warning } from "../core/errors";
import { mean } from "../core/statistics";
import { checkData, type Data } from "../dataset/data";
import { type ErrorScores, scoreErrors } from "../metrics/regression";
import { checkReading } from "../model/check-reading";
import type { AnyModel, ClassModel, Model, OpenModel } from "../model/format/model";
import { hasClasses } from "../model/format/model";
import { openModel } from "../model/format/open";
import type { Predictions } from "../predict/predict";
import {
  INTERVAL_CHECKS,
  type IntervalOptions,
  predictSome,
  readPredictOptions,
} from "../predict/predict";
import { toBeScored } from "../predict/samples";
import type { ClassEvaluation } from "./evaluate-classes";
import { compareClasses, scoreComparedClasses } from "./evaluate-classes";
import { readMeasured } from "./known-response";
import type { Verdict } from "./verdict";
import { trainingRowWarnings, verdictOf } from "./verdict";

export interface EvaluateOptions extends IntervalOptions {
  /** Scores the mean prediction of each id's scans. */
  average?: boolean;
}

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
  /** How many others have a response. */
  readonly unpredicted: number;
}

export function compare(model: OpenModel, data: Data, options: EvaluateOptions): Compared {
  checkReading(model, data, [model.predictor.response]);
  const known = readMeasured(data, model.predictor.response);
  const { rows, sets, scans } = toBeScored(data, known.rows, options.average);
  const values = Float64Array.from(sets, (set) => mean(set.map((i) => known.values[i])));
  const {
    prediction,
    lower,
    upper,
    flag = [],
    warnings,
  } = predictSome(model, data, options, scans);
  const isPredicted = (_: unknown, row: number): boolean => !Number.isNaN(prediction[row]);
  return {
    unpredicted: prediction.filter(Number.isNaN).length,
    rows: rows.filter(isPredicted),
    measured: values.filter(isPredicted),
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
    warnings: [...warnings, ...trainingRowWarnings(model, data)],
  };
}

/** Scores a model on the rows whose response is known. */
export function evaluate(model: Model, data: Data, options?: EvaluateOptions): Evaluation;
export function evaluate(model: ClassModel, data: Data, options?: EvaluateOptions): ClassEvaluation;
export function evaluate(
  models: readonly Model[],
  data: Data,
  options?: EvaluateOptions,
): Evaluation[];
// A call of unknown type takes the first of these, and `ReturnType` the last.
export function evaluate(model: Model, data: Data, options?: EvaluateOptions): Evaluation;
export function evaluate(
  given: AnyModel | readonly AnyModel[],
  data: Data,
  options: EvaluateOptions = {},
): AnyEvaluation | AnyEvaluation[] {
  if (Array.isArray(given)) return given.map((model) => evaluateAny(model, data, options));
  return evaluateAny(given as AnyModel, data, options);
}

export function evaluateAny(given: AnyModel, data: Data, options: EvaluateOptions): AnyEvaluation {
  const model = openModel(given);
  checkData(data);
  const checks = { ...INTERVAL_CHECKS, average: trueOrFalse };
  const checked = readPredictOptions(checkOptions<EvaluateOptions>(options, checks));
  return hasClasses(model)
    ? scoreComparedClasses(model, data, compareClasses(model, data, checked))
    : scoreCompared(model as OpenModel, data, compare(model as OpenModel, data, checked));
}
