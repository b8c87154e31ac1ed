import { checkOptions } from "../base/checks";
import { CvmaError, type Warning } from "../base/errors";
import { mean } from "../base/statistics";
import { quote } from "../base/wording";
import { findColumn, readNumbers, rowsWithValue } from "../data/columns";
import { findCurves } from "../data/curves";
import { checkData, type Data } from "../data/data";
import { leftOutWarnings } from "../data/rows";
import type { Model, OpenModel } from "../format/model";
import { openModel } from "../format/open";
import { type ErrorScores, scoreErrors } from "../summary/error-scores";
import { INTERVAL_CHECKS, type IntervalOptions, predictSome } from "./predict";

export interface Evaluation extends ErrorScores {
  rows: number;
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

/** The rows that can be scored, and their responses. */
export function readMeasured(data: Data, response: string): Measured {
  const [{ rows: count }] = findCurves(data);
  const column = findColumn(data, response, count);
  const rows = rowsWithValue(column);
  if (rows.length === 0) {
    const message = `No row has a value of ${quote(response)}, and at least 1 is needed to score.`;
    throw new CvmaError("too-few-rows", message);
  }
  const warnings = leftOutWarnings(response, rows, count);
  return { rows, values: readNumbers(column, response, rows), warnings };
}

export function evaluateOpen(model: OpenModel, data: Data, options: IntervalOptions): Evaluation {
  checkData(data);
  const checked = { ...checkOptions(options, INTERVAL_CHECKS), flags: false };
  const measured = readMeasured(data, model.predictor.response);
  const { prediction, lower, upper, warnings } = predictSome(model, data, checked, measured.rows);
  return {
    rows: measured.rows.length,
    ...scoreErrors(prediction, measured.values),
    ...(lower &&
      upper && {
        coverage: mean(
          measured.values.map((value, i) => Number(value >= lower[i] && value <= upper[i])),
        ),
        width: mean(upper.map((value, i) => value - lower[i])),
      }),
    warnings: [...measured.warnings, ...warnings],
  };
}

/** Scores a model on the rows whose response is known. */
export function evaluate(model: Model, data: Data, options: IntervalOptions = {}): Evaluation {
  return evaluateOpen(openModel(model), data, options);
}
