// Signs that the training data, or the way they were split, are not what the user thinks.

import type { Warning } from "../base/errors";
import { centredProduct, mean, quantile, range } from "../base/statistics";
import { counted, listed, quote, rounded } from "../base/wording";
import type { HeldOutShape } from "../curves/held-out-shape";
import type { Data } from "../data/data";
import { idColumnsOf, idsOf } from "../data/ids";
import type { Settings } from "../data/options";
import type { Rows } from "../data/rows";
import type { Outcome } from "../outcomes/outcome";
import type { Outlier } from "../summary/types";
import type { Problem } from "./problem";

/** An error is outlying at this many robust standard deviations. */
const OUTLYING_ERROR = 4;
/** Below this, the weights can fit the held-out errors themselves. */
const ENOUGH_ROWS = 25;
/** A curve is outlying at this many times the 90% quantile of T² or Q. */
const OUTLYING_CURVE = 6;
const MOST_OUTLIERS = 100;

function repeatedIds(data: Data, { kept, groups }: Rows): Warning[] {
  const [name] = idColumnsOf(data);
  if (groups || name === undefined) return [];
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

/** The correlation of each error with the next row's, unless the two are of one group. */
function serialErrors(
  { rows, groups }: Rows,
  { split }: Settings,
  errors: Float64Array,
): Warning[] {
  const pairs = range(rows - 1).filter((row) => !groups || groups[row] !== groups[row + 1]);
  if (split === "contiguous" || pairs.length < 20) return [];
  const [earlier, later] = [0, 1].map((lag) => pairs.map((row) => errors[row + lag]));
  const correlation =
    centredProduct(earlier, later) /
    Math.sqrt(centredProduct(earlier, earlier)) /
    Math.sqrt(centredProduct(later, later));
  if (!(correlation > Math.max(0.2, 3.3 / Math.sqrt(pairs.length)))) return [];
  const message =
    `Each row's error follows the one before (correlation ${correlation.toFixed(2)}). If the rows are in ` +
    "time order or in batches, random folds flatter the error. Use --split contiguous, and check with " +
    "validate --outer forward.";
  return [{ code: "serial-errors", message }];
}

export function dataWarnings(data: Data, rows: Rows): Warning[] {
  return [...repeatedIds(data, rows), ...suspectZeros(rows)];
}

/** `errors` are the honest ones, in the order of the training rows. */
export function errorWarnings(
  { training: rows, settings, outcome }: Problem,
  errors: Float64Array,
): Warning[] {
  const serial = isExact(outcome, errors) ? [] : serialErrors(rows, settings, errors);
  if (rows.rows >= ENOUGH_ROWS) return serial;
  const message =
    `With only ${rows.rows} rows, the cross-validated error may be far too low, and the intervals too narrow. ` +
    `Fit on ${ENOUGH_ROWS} or more, or check the model on other rows with evaluate.`;
  return [...serial, { code: "few-rows", message }];
}

/** Errors at the level of rounding follow no pattern that matters. */
function isExact({ target }: Outcome, errors: Float64Array): boolean {
  return mean(errors.map(Math.abs)) < 1e-7 * mean(target.values.map(Math.abs));
}

export function findOutliers(
  data: Data,
  { training, outcome }: Problem,
  shapes: readonly HeldOutShape[],
  errors: Float64Array,
): Outlier[] {
  const found: { row: number; excess: number; reason: string }[] = [];
  function collect(values: Float64Array, limit: number, reasonFor: (row: number) => string): void {
    values.forEach((value, row) => {
      if (value > limit) found.push({ row, excess: value / limit, reason: reasonFor(row) });
    });
  }
  const sizes = errors.map(Math.abs);
  // The 80% point of a normal error's size is 1.28 of its standard deviation.
  const limit = isExact(outcome, errors)
    ? Infinity
    : (OUTLYING_ERROR * quantile(sizes.toSorted(), 0.8)) / 1.28;
  collect(
    sizes,
    limit,
    (row) =>
      `measured ${rounded(Math.abs(outcome.responseError(errors[row], row)), 3)} ${errors[row] > 0 ? "above" : "below"} its prediction`,
  );
  shapes.forEach(({ spreads, distances: { t2, q } }, index) => {
    const label = shapes.length > 1 ? `${training.curves[index].name}: ` : "";
    const typical = (values: Float64Array): number => quantile(values.toSorted(), 0.9);
    const leastQ = spreads.reduce((total, spread) => total + spread ** 2, 0);
    collect(t2, OUTLYING_CURVE * typical(t2), () => `${label}extreme curve`);
    collect(q, OUTLYING_CURVE * Math.max(typical(q), leastQ), () => `${label}unfamiliar shape`);
  });

  const rows = [...new Set(found.sort((a, b) => b.excess - a.excess).map(({ row }) => row))].slice(
    0,
    MOST_OUTLIERS,
  );
  const ids = idsOf(
    data,
    rows.map((row) => training.kept[row]),
  );
  return rows.map((row, i) => ({
    row: training.kept[row] + 1,
    ...(ids && { id: ids[i] }),
    reason: found
      .filter((finding) => finding.row === row)
      .map(({ reason }) => reason)
      .join("; "),
  }));
}
