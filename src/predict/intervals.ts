// Each row's prediction interval.

import { tQuantile } from "../core/quantiles";
import { once } from "../core/remembered";
import { findColumn, numberIn } from "../dataset/columns";
import { findCurves } from "../dataset/curves";
import type { Data } from "../dataset/data";
import type { AnyOpenModel } from "../model/format/model";
import { endsOf, halfWidths, PROBES, type RowSigns } from "../model/intervals";
import { LINKS } from "../model/links";
import { averageMembers, disagreementOf, withinBounds } from "../model/members";
import type { PredictedRows } from "../model/predict-rows";

/** The error of a prediction beyond a limit, as a share of how far beyond it lies. */
export const BEYOND_LIMIT = 0.4;

export interface IntervalOptions {
  /** The share of new rows that the intervals are to cover, such as 0.9. */
  interval?: number;
  /** `varying` lets the width follow the row. It is the default, but for a model of format 1 or 2. */
  widths?: "constant" | "varying";
}

export function widthsVary({ uncertainty }: AnyOpenModel, { widths }: IntervalOptions): boolean {
  return widths ? widths === "varying" : uncertainty.law !== undefined;
}

/** `gaps` are the errors that filling adds to some rows. */
export function intervalsOf(
  model: AnyOpenModel,
  data: Data,
  { prediction, sums, batchOf, notes, warnings }: PredictedRows,
  options: IntervalOptions,
  gaps: ReadonlyMap<number, number> = new Map(),
): { lower?: Float64Array; upper?: Float64Array } {
  const { interval } = options;
  if (interval === undefined) return {};
  const { uncertainty, predictor } = model;
  const { link, law, scale, within } = uncertainty;
  const isVarying = widthsVary(model, options);
  if (isVarying && !law && !scale) {
    const message =
      "Widths that vary would be no narrower for this model, so all rows have the same.";
    warnings.push({ code: "constant-widths", message });
  }
  const predictions = prediction.map(LINKS[link].toLink);
  const weights = predictor.members.map(({ weight }) => weight);
  const signs: RowSigns = {
    predictions,
    disagreement: once(() => disagreementOf(weights, sums)),
    scalar(name) {
      const column = findColumn(data, name, findCurves(data)[0].rows);
      return predictions.map((_, row) => numberIn(column[notes.placeOf(row)]) ?? NaN);
    },
  };
  const half = halfWidths(uncertainty, interval, isVarying, signs);
  if (within && batchOf) {
    // A row of a known batch never gets the wider of the two.
    halfWidths(within, interval, isVarying, signs).forEach((narrower, row) => {
      if (batchOf[row] >= 0) half[row] = Math.min(half[row], narrower);
    });
  }
  const factor = once(() => tQuantile((1 + interval) / 2, PROBES));
  function addError(row: number, error: number): void {
    if (Math.abs(error) > 0) half[row] = Math.hypot(half[row], factor() * error);
  }
  for (const [row, error] of gaps) addError(row, error);
  if (isVarying && predictor.handOver) {
    // No held-out row lay beyond the range, so all that the hand-over changes is in doubt.
    const averages = withinBounds(averageMembers(predictor.members, sums), predictor.bounds);
    const { toLink } = LINKS[link];
    for (let row = 0; row < averages.length; row++)
      addError(row, predictions[row] - toLink(averages[row]));
  }
  if (uncertainty.measured) {
    // Beyond a lab's limit, no value has tested the predictions.
    const tested = withinBounds(prediction, uncertainty.measured).map(LINKS[link].toLink);
    for (let row = 0; row < tested.length; row++)
      addError(row, BEYOND_LIMIT * (predictions[row] - tested[row]));
  }
  const [lower, upper] = endsOf(uncertainty, predictions, half);
  return { lower, upper };
}
