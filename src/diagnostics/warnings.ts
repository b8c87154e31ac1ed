// Signs that the training data, or the way they were split, are not what the user thinks.

import { unitsOf } from "../averaging/folds";
import type { Warning } from "../core/errors";
import {
  ascendingOrder,
  centredProduct,
  correlation,
  mean,
  quantile,
  range,
} from "../core/statistics";
import { valuesAt } from "../core/vector";
import { counted, listed, quote, rounded } from "../core/wording";
import { looksLikeClasses } from "../dataset/classes";
import type { Data } from "../dataset/data";
import { idColumnsOf } from "../dataset/ids";
import type { Rows } from "../dataset/rows";
import type { Problem } from "../fit/problem";
import type { ErrorScores } from "../metrics/regression";
import type { Outcome } from "../outcomes/outcome";

/** Below this, the weights can fit the held-out errors themselves. */
const ENOUGH_ROWS = 25;
/** With n samples, chance can give an R² of up to about this over n. */
const CHANCE_R2 = 8;
const LEAST_R2 = 0.02;

function repeatedIds(data: Data, { kept, groups, response }: Rows): Warning[] {
  const [name] = idColumnsOf(data);
  if (groups || name === undefined || name === response.name) return [];
  const column = data.columns?.[name] ?? [];
  const ids = Array.from(kept, (row) => String(column[row] ?? "")).filter((id) => id !== "");
  const seen = new Set<string>();
  const repeated = new Set(ids.filter((id) => seen.has(id) || !seen.add(id)));
  if (repeated.size === 0) return [];
  const message =
    `Some values of ${quote(name)} repeat (${listed([...repeated].map(quote), 3)}). If those rows are the same ` +
    `sample, the cross-validated error is too small. Add --group ${name} to keep them in one fold.`;
  return [{ code: "repeated-ids", message }];
}

/** Exact zeros that stand farther from the other values than those are spread. */
function suspectZeros({ response: { name, centre, values } }: Rows): Warning[] {
  const measured = values.map((value) => Math.abs(value + centre));
  const others = measured.filter((value) => value > 1e-12 * Math.abs(centre)).sort();
  const zeros = measured.length - others.length;
  if (zeros < Math.max(2, 0.02 * measured.length) || new Set(others).size < 4) return [];
  if (
    others[0] < quantile(others, 0.75) - quantile(others, 0.25) ||
    others[0] < quantile(others, 0.5) / 4
  )
    return [];
  const message =
    `${quote(name)} is exactly 0 in ${counted(zeros, "row")}, and no other value is nearer to 0 than ` +
    `${rounded(others[0])}. If 0 means not measured, add --missing 0.`;
  return [{ code: "suspect-zeros", message }];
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
function serialErrors(
  { training: { rows, groups }, settings: { split }, outcome: { target } }: Problem,
  honest: Float64Array,
): Warning[] {
  const pairs = range(rows - 1).filter((row) => !groups || groups[row] !== groups[row + 1]);
  if (split === "contiguous" || pairs.length < 20) return [];
  // Low values are predicted too high and high ones too low, so sorting alone makes errors alike.
  const errors = isSorted(target.values) ? lessTrend(honest, target.values) : honest;
  const [earlier, later] = [0, 1].map((lag) => pairs.map((row) => errors[row + lag]));
  const serial = correlation(earlier, later);
  if (!(serial > Math.max(0.2, 3.3 / Math.sqrt(pairs.length)))) return [];
  const message =
    `Each row's error follows the one before (correlation ${serial.toFixed(2)}). If the rows are in ` +
    "time order or in batches, random folds flatter the error. Use --split contiguous, and check with " +
    "validate --outer forward.";
  return [{ code: "serial-errors", message }];
}

export function dataWarnings(data: Data, rows: Rows): Warning[] {
  const ofNumbers = rows.classes ? [] : [...suspectZeros(rows), ...looksLikeClasses(rows)];
  return [...repeatedIds(data, rows), ...ofNumbers];
}

export function fewRows(training: Rows): Warning[] {
  const samples = unitsOf(training);
  const message =
    `With only ${counted(samples, samples < training.rows ? "sample" : "row")}, the cross-validated error may be far too low, and the intervals too narrow. ` +
    `Fit on ${ENOUGH_ROWS} or more, or check the model on other rows with evaluate.`;
  return samples < ENOUGH_ROWS ? [{ code: "few-rows", message }] : [];
}

/** `r2` is the share of the loss with no model that the model takes away. */
export function isBeyondChance(rows: Rows, r2: number): boolean {
  return r2 > Math.max(LEAST_R2, CHANCE_R2 / (unitsOf(rows) + CHANCE_R2));
}

function noSkill(rows: Rows, { r2 }: ErrorScores): Warning[] {
  if (r2 === null || isBeyondChance(rows, r2)) return [];
  const message =
    `The model is no better than the mean of ${quote(rows.response.name)}, to within chance: its cross-validated R² is ` +
    `${r2.toFixed(2)}. Do not rely on it. Check that each value is beside its own curve, or measure more samples.`;
  return [{ code: "no-skill", message }];
}

/** `errors` are the honest ones, in the order of the training rows. */
export function errorWarnings(problem: Problem, errors: Float64Array): Warning[] {
  const { training, outcome } = problem;
  return [
    ...(isExact(outcome, errors) ? [] : serialErrors(problem, errors)),
    ...fewRows(training),
    ...noSkill(training, outcome.score(errors)),
  ];
}

/** Errors at the level of rounding follow no pattern that matters. */
export function isExact({ target }: Outcome, errors: Float64Array): boolean {
  return mean(errors.map(Math.abs)) < 1e-7 * mean(target.values.map(Math.abs));
}
