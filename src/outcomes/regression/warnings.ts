// Signs that the values, or the way they were split, are not what the user thinks.

import type { Target } from "../../averaging/target";
import type { Warning } from "../../core/errors";
import { option, phrase, say } from "../../core/remedies";
import {
  ascendingOrder,
  centredProduct,
  correlation,
  mean,
  quantile,
  range,
} from "../../core/statistics";
import { valuesAt } from "../../core/vector";
import { counted, quote, rounded } from "../../core/wording";
import type { Rows } from "../../dataset/rows";
import { isBeyondChance } from "../../diagnostics/warnings";
import type { ErrorScores } from "../../metrics/regression";
import type { Split } from "../../options/fit-options";

/** Exact zeros that stand farther from the other values than those are spread. */
export function suspectZeros({ response: { name, measured } }: Rows): Warning[] {
  const others = measured
    .map(Math.abs)
    .filter((value) => value > 0)
    .sort();
  const zeros = measured.length - others.length;
  if (zeros < Math.max(2, 0.02 * measured.length) || new Set(others).size < 4) return [];
  if (
    others[0] < quantile(others, 0.75) - quantile(others, 0.25) ||
    others[0] < quantile(others, 0.5) / 4
  )
    return [];
  const message = say`${quote(name)} is exactly 0 in ${counted(zeros, "row")}, and no other value is nearer to 0 than ${rounded(others[0])}. If 0 means not measured, add ${option("missing", ["0"])}.`;
  return [{ code: "suspect-zeros", ...message }];
}

/** Whether nearly every change from one row to the next goes the same way. */
function isSorted(values: Float64Array): boolean {
  const steps = values.subarray(1).map((value, row) => Math.sign(value - values[row]));
  return Math.abs(mean(steps.filter((step) => step !== 0))) > 0.8;
}

/** What is left of the errors by a line in each of a few stretches of the values. */
function lessTrend(errors: Float64Array, values: Float64Array): Float64Array {
  const order = ascendingOrder(values);
  const stretches = Math.min(8, Math.ceil(order.length / 15));
  const start = (k: number): number => Math.floor((k * order.length) / stretches);
  const left = new Float64Array(errors.length);
  for (const k of range(stretches)) {
    const rows = order.slice(start(k), start(k + 1));
    const [x, e] = [valuesAt(values, rows), valuesAt(errors, rows)];
    const slope = centredProduct(x, e) / (centredProduct(x, x) || 1);
    const level = mean(e) - slope * mean(x);
    for (const row of rows) left[row] = errors[row] - level - slope * values[row];
  }
  return left;
}

/** The correlation of each error with the next row's, unless the two are of one group. */
export function serialErrors(
  { rows, groups }: Rows,
  split: Split,
  target: Target,
  nested: Float64Array,
): Warning[] {
  const pairs = range(rows - 1).filter((row) => !groups || groups[row] !== groups[row + 1]);
  if (split === "contiguous" || pairs.length < 20) return [];
  // Low values are predicted too high and high ones too low, so sorting alone makes errors alike.
  const errors = isSorted(target.values) ? lessTrend(nested, target.values) : nested;
  const [earlier, later] = [0, 1].map((lag) => pairs.map((row) => errors[row + lag]));
  const serial = correlation(earlier, later);
  if (!(serial > Math.max(0.2, 3.3 / Math.sqrt(pairs.length)))) return [];
  const message = say`Each row's error follows the one before (correlation ${serial.toFixed(2)}). If the rows are in time order or in batches, random folds flatter the error. Use ${option("split", "contiguous")}, and check with ${phrase("forwardCheck", { option: "outer", value: "forward" })}.`;
  return [{ code: "serial-errors", ...message }];
}

export function noSkill(rows: Rows, { r2 }: ErrorScores): Warning[] {
  if (r2 === null || isBeyondChance(rows, r2)) return [];
  const message =
    `The model is no better than the mean of ${quote(rows.response.name)}, to within chance: its cross-validated R² is ` +
    `${r2.toFixed(2)}. Do not rely on it. Check that each value is beside its own curve, or measure more samples.`;
  return [{ code: "no-skill", message }];
}
