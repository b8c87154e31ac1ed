import { checkOptions } from "../base/checks";
import { CvmaError, type Warning } from "../base/errors";
import { mean, range } from "../base/statistics";
import { quote } from "../base/wording";
import { findColumn, numberIn, readNumbers, rowsWithValue, unusableCell } from "../data/columns";
import { findCurves } from "../data/curves";
import { checkData, type Data } from "../data/data";
import { leftOutWarnings } from "../data/rows";
import type { Model, OpenModel } from "../format/model";
import { openModel } from "../format/open";
import { type ErrorScores, scoreErrors } from "../summary/error-scores";
import type { Predictions } from "./predict";
import { INTERVAL_CHECKS, type IntervalOptions, predictSome, readPredictOptions } from "./predict";

export interface Evaluation extends ErrorScores {
  /** How many were scored. */
  rows: number;
  /** How many of those are unlike the training data. */
  flagged: number;
  /** With an interval: the share of rows within theirs, and the mean full width. */
  coverage?: number;
  width?: number;
  warnings: Warning[];
}

export interface Measured {
  readonly rows: Int32Array;
  readonly values: Float64Array;
  readonly warnings: Warning[];
}

/** The rows that can be scored, and their responses. A lab's "n.d." is no value. */
export function readMeasured(data: Data, response: string): Measured {
  const [{ rows: count }] = findCurves(data);
  const column = findColumn(data, response, count);
  const filled = rowsWithValue(column);
  const rows = filled.filter((row) => numberIn(column[row]) !== undefined);
  if (rows.length === 0) {
    if (filled.length > 0) throw unusableCell(column, response, filled[0]);
    const message = `No row has a value of ${quote(response)}, and at least 1 is needed to score.`;
    throw new CvmaError("too-few-rows", message);
  }
  const warnings = leftOutWarnings(response, rows, range(count));
  return { rows, values: readNumbers(column, response, rows), warnings };
}

/** The rows that have both a response and a prediction. */
export interface Compared extends Predictions {
  readonly rows: Int32Array;
  readonly measured: Float64Array;
  readonly flag: string[];
}

export function compare(model: OpenModel, data: Data, options: IntervalOptions): Compared {
  checkData(data);
  const checked = readPredictOptions(checkOptions(options, INTERVAL_CHECKS));
  const known = readMeasured(data, model.predictor.response);
  const {
    prediction,
    lower,
    upper,
    flag = [],
    warnings,
  } = predictSome(model, data, checked, known.rows);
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

export function scoreCompared({
  measured,
  prediction,
  lower,
  upper,
  flag,
  warnings,
}: Compared): Evaluation {
  return {
    rows: measured.length,
    ...scoreErrors(prediction, measured),
    ...(lower &&
      upper && {
        coverage: mean(measured.map((value, i) => Number(value >= lower[i] && value <= upper[i]))),
        width: mean(upper.map((value, i) => value - lower[i])),
      }),
    flagged: flag.filter(Boolean).length,
    warnings,
  };
}

/** Scores a model on the rows whose response is known. */
export function evaluate(model: Model, data: Data, options: IntervalOptions = {}): Evaluation {
  return scoreCompared(compare(openModel(model), data, options));
}
