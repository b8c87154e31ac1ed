import { checkOptions } from "../input/checks";
import { findColumn, readNumbers, rowsWithValue } from "../input/columns";
import { findCurve } from "../input/curves";
import { checkData, type Data } from "../input/data";
import { CvmaError, type Warning } from "../input/errors";
import { centredProduct, mean } from "../input/statistics";
import { leftOutWarnings } from "../input/training";
import { quote } from "../input/wording";
import { checkModel } from "./check-model";
import { predictRows } from "./predict";
import type { Model } from "./types";

/** A figure is `null` where it has no value, as with one row or a constant response. */
export interface Evaluation {
  rows: number;
  rmse: number;
  /** The mean of predicted less measured. */
  bias: number;
  /** The standard deviation of the errors about the bias. */
  sep: number | null;
  /** Of predicted on measured. */
  slope: number | null;
  /** One less the squared errors over the response's sum of squares. */
  r2: number | null;
  /** The response's standard deviation over SEP. */
  rpd: number | null;
  warnings: Warning[];
}

export interface Measured {
  readonly rows: Int32Array;
  readonly values: Float64Array;
  readonly warnings: Warning[];
}

/** The rows that can be scored, and their responses. */
export function readMeasured(data: Data, response: string): Measured {
  const count = findCurve(data).rows;
  const column = findColumn(data, response, count);
  const rows = rowsWithValue(column);
  if (rows.length === 0) {
    const message = `No row has a value of ${quote(response)}, and at least 1 is needed to score.`;
    throw new CvmaError("too-few-rows", message);
  }
  const warnings = leftOutWarnings(response, rows, count);
  return { rows, values: readNumbers(column, response, rows), warnings };
}

function finiteOrNull(value: number): number | null {
  return Number.isFinite(value) ? value : null;
}

/** Scores a model on the rows whose response is known. */
export function evaluate(model: Model, data: Data, options?: Record<string, never>): Evaluation {
  checkModel(model);
  checkData(data);
  if (options !== undefined) checkOptions(options, {});
  const { rows: kept, values: measured, warnings } = readMeasured(data, model.predictor.response);
  const rows = kept.length;
  const predicted = predictRows(model.predictor, data, findCurve(data), kept);

  const errors = predicted.map((value, i) => value - measured[i]);
  const squaredErrors = errors.reduce((sum, error) => sum + error * error, 0);
  const total = centredProduct(measured, measured);
  const scatter = centredProduct(errors, errors);
  return {
    rows,
    rmse: Math.sqrt(squaredErrors / rows),
    bias: mean(errors),
    sep: finiteOrNull(Math.sqrt(scatter / (rows - 1))),
    slope: finiteOrNull(centredProduct(predicted, measured) / total),
    r2: finiteOrNull(1 - squaredErrors / total),
    rpd: finiteOrNull(Math.sqrt(total / scatter)),
    warnings,
  };
}
