// Reference values that are mistakes, as against the far end of a long tail. A mistake is far
// off where rows with such a prediction are close, and though the candidates agree about it.

import { largestSize, valuesAt } from "../../bindings/vector";
import { inRowOrder } from "../averaging/folds";
import type { HeldOut } from "../averaging/learner";
import { ascendingOrder, between, median, quantile, range, robustSpread } from "../base/statistics";
import { interpolate } from "../curves/completion";

/** A mistake is off by this many times the error that is usual for such a row. */
const GROSS = 6;
/** Large mistakes bend the fit, so smaller errors are judged only once those are gone. */
const SHARE_OF_LARGEST = 0.15;
/** The usual error is taken to be at least this share of the range of the middle 80% of the values. */
const LEAST_USUAL = 0.008;
/** An error also counts as usual up to this share of the candidates' disagreement about its row. */
const DOUBT = 0.7;
/** In the upper tail, a mistake is also off by this many times the usual ratio, in logarithms. */
const GROSS_RATIO = 5;
/** A slip of the decimal point is past this ratio, however loose the fit. */
const LARGEST_RATIO = 5;
const WIDE_GAP = 2;
const LEAST_WINDOW = 15;
/** A window holds this share of the rows, and overlaps its neighbours by half. */
const WINDOWS = 6;

/** Held-out errors of the target, in the order of the training rows. */
export interface Judged {
  readonly values: Float64Array;
  readonly errors: Float64Array;
}

/** The same on the response's own scale. */
interface Amounts {
  readonly measured: Float64Array;
  readonly errors: Float64Array;
}

/** How far the weighted candidates' predictions of each row lie from their average. */
export function disagreementOf({ folds, errors }: HeldOut, weights: Float64Array): Float64Array {
  const { rows, columns, values } = errors;
  const weighted = range(columns).filter((m) => weights[m] > 0);
  const spreads = new Float64Array(rows);
  for (let at = 0; at < rows; at++) {
    let [average, squares] = [0, 0];
    for (const m of weighted) average += weights[m] * values[at * columns + m];
    for (const m of weighted) squares += weights[m] * (values[at * columns + m] - average) ** 2;
    spreads[at] = Math.sqrt(squares);
  }
  return inRowOrder(folds, spreads);
}

/** The usual size of an error at any prediction. It is never less than it is over all rows. */
export function usualError({ values, errors }: Judged): (prediction: number) => number {
  const predictions = values.map((value, row) => value - errors[row]);
  const order = ascendingOrder(predictions);
  const sorted = values.toSorted();
  const extent = quantile(sorted, 0.9) - quantile(sorted, 0.1);
  // Where nearly all values are one, as with a rare class, the others are the signal.
  const least =
    extent > 0 ? Math.max(robustSpread(errors), LEAST_USUAL * extent) : Number.MAX_VALUE;

  const width = Math.min(order.length, Math.max(LEAST_WINDOW, Math.ceil(order.length / WINDOWS)));
  const windows = range(2 * WINDOWS).map((k) => {
    const from = Math.round((k * (order.length - width)) / (2 * WINDOWS - 1));
    return order.slice(from, from + width);
  });
  const centres = Float64Array.from(windows, (rows) => predictions[rows[width >> 1]]);
  const spreads = Float64Array.from(windows, (rows) =>
    Math.max(robustSpread(valuesAt(errors, rows)), least),
  );
  return (prediction) => interpolate(centres, spreads, prediction);
}

/** Amounts such as concentrations have errors in proportion, and so a long tail upwards. */
function tailTest({ measured, errors }: Amounts): (row: number) => boolean {
  const predictions = measured.map((value, row) => value - errors[row]);
  const middle = median(predictions);
  const ratios = measured.map((value, row) => Math.log(value / predictions[row]));
  const upper = ratios.filter((ratio, row) => predictions[row] >= middle && Number.isFinite(ratio));
  const limit =
    middle > 0 && measured.every((value) => value >= 0) ? GROSS_RATIO * robustSpread(upper) : 0;
  return (row) =>
    predictions[row] >= middle &&
    ratios[row] > 0 &&
    ratios[row] < Math.min(limit, Math.log(LARGEST_RATIO));
}

/** Positions among the training rows, the worst first. */
export function wrongValues(
  judged: Judged,
  amounts: Amounts,
  disagreement: Float64Array,
): number[] {
  const { values, errors } = judged;
  const usualAt = usualError(judged);
  const isInTail = tailTest(amounts);
  const excess = errors.map((error, row) => {
    const usual = Math.hypot(usualAt(values[row] - error), DOUBT * disagreement[row]);
    return isInTail(row) ? 0 : Math.abs(error) / usual;
  });
  const limit = Math.max(GROSS, SHARE_OF_LARGEST * largestSize(excess));
  return range(values.length)
    .filter((row) => excess[row] > limit)
    .sort((a, b) => excess[b] - excess[a]);
}

/**
 * The few values beyond a gap that is wider than all the others span. Several such slips can
 * predict one another, and so have no large error to show.
 */
export function valuesApart(values: Float64Array, most: number): number[] {
  const order = ascendingOrder(values);
  const at = (rank: number): number => values[order[rank]];
  const last = order.length - 1;
  const isGap = (gap: number, span: number): boolean => span > 0 && gap > WIDE_GAP * span;
  const counts = between(1, most + 1);
  const high =
    counts.findLast((count) =>
      isGap(at(last - count + 1) - at(last - count), at(last - count) - at(most)),
    ) ?? 0;
  const low =
    counts.findLast((count) => isGap(at(count) - at(count - 1), at(last - high) - at(count))) ?? 0;
  return [...order.slice(0, low), ...order.slice(order.length - high)].slice(0, most);
}
