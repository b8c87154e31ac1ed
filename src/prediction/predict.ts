import {
  type Checks,
  checkOptions,
  conflict,
  oneOf,
  satisfying,
  trueOrFalse,
} from "../base/checks";
import type { Warning } from "../base/errors";
import { findColumn, readNumbers } from "../data/columns";
import { findCurves } from "../data/curves";
import { checkData, type Data } from "../data/data";
import type { Model, OpenModel } from "../format/model";
import { openModel } from "../format/open";
import { halfWidths } from "../predictor/intervals";
import { LINKS } from "../predictor/links";
import { predictRows } from "../predictor/predict-rows";

export interface IntervalOptions {
  /** The share of new rows that the intervals are to cover, such as 0.9. */
  interval?: number;
  /** `varying` lets the width follow the row, where that is narrower. Default: `constant`. */
  widths?: "constant" | "varying";
}

export interface PredictOptions extends IntervalOptions {
  /** Whether to look for rows that the training data do not support. Default: true. */
  flags?: boolean;
}

export interface Predictions {
  prediction: Float64Array;
  lower?: Float64Array;
  upper?: Float64Array;
  /** Why the training data do not support a row, or `""` if they do. */
  flag?: string[];
  warnings: Warning[];
}

export const INTERVAL_CHECKS: Checks<IntervalOptions> = {
  interval: satisfying(
    "a share between 0 and 1, such as 0.9",
    (value) => typeof value === "number" && value > 0 && value < 1,
  ),
  widths: oneOf(["constant", "varying"]),
};

const CHECKS: Checks<PredictOptions> = { ...INTERVAL_CHECKS, flags: trueOrFalse };

/** Predicts the rows `kept`, or all, with options that have been checked. */
export function predictSome(
  model: OpenModel,
  data: Data,
  options: PredictOptions,
  kept?: Int32Array,
): Predictions {
  const { interval, widths, flags = true } = options;
  if (widths && interval === undefined)
    throw conflict("The option widths needs an interval. Add --interval 0.9.");
  const { predictor, uncertainty, support } = model;
  const { prediction, flag, warnings } = predictRows(
    predictor,
    data,
    kept,
    flags ? support : undefined,
  );
  if (interval === undefined) return { prediction, ...(flags && { flag }), warnings };

  if (widths === "varying" && !uncertainty.scale) {
    const message =
      "Widths that vary would be no narrower for this model, so all rows have the same.";
    warnings.push({ code: "constant-widths", message });
  }
  const { toLink, toResponse } = LINKS[uncertainty.link];
  const linked = prediction.map(toLink);
  const half = halfWidths(uncertainty, interval, widths === "varying", (scalar) =>
    scalar === null
      ? linked
      : readNumbers(findColumn(data, scalar, findCurves(data)[0].rows), scalar, kept, true),
  );
  const [lower, upper] = [-1, 1].map((side) =>
    linked.map((value, row) => toResponse(value + side * half[row])),
  );
  return { prediction, lower, upper, ...(flags && { flag }), warnings };
}

/** Predicts each row. A row's prediction never depends on the other rows. */
export function predict(
  model: Model,
  data: Data,
  options?: PredictOptions & { interval?: undefined; flags?: true },
): Predictions & { flag: string[] };
export function predict(
  model: Model,
  data: Data,
  options: PredictOptions & { interval: number; flags?: true },
): Required<Predictions>;
export function predict(model: Model, data: Data, options?: PredictOptions): Predictions;
export function predict(model: Model, data: Data, options: PredictOptions = {}): Predictions {
  const open = openModel(model);
  checkData(data);
  return predictSome(open, data, checkOptions(options, CHECKS));
}
