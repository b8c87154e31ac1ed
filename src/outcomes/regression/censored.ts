// Values that are known only to lie beyond a limit. A fit takes each as the mean of a normal about
// its held-out prediction, cut off at the limit, as the EM algorithm for Tobit regression does.

import { rowsByKey } from "../../core/keys";
import { normalCdf } from "../../core/normal";
import { mean, range, robustSpread } from "../../core/statistics";
import { valuesAt } from "../../core/vector";
import { isScored, type Limits } from "../../dataset/censored";
import type { Rows } from "../../dataset/rows";
import { spanOf } from "../../diagnostics/domain";
import { LINKS } from "../../model/links";
import type { Bounds, Link } from "../../model/types";
import { MOST_SCANS } from "../../samples/likeness";

/** Past this many standard deviations, the normal's tail is lost to rounding. */
const FARTHEST = 6;

const density = (z: number): number => Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI);

/** The mean of a standard normal between two ends. */
export function meanBetween(from: number, to: number): number {
  if (from > -to) return -meanBetween(-to, -from);
  if (to < -FARTHEST) return Math.max(to + 1 / to, (from + to) / 2);
  return (density(from) - density(to)) / (normalCdf(to) - normalCdf(from));
}

/** Each censored row, with the other scans of its sample, which must keep one value. */
function censoredSamples({ groups }: Rows, limits: Limits): number[][] {
  const isAlike = (rows: number[]): boolean =>
    rows.length <= MOST_SCANS && rows.every((row) => limits[row]?.value === limits[rows[0]]?.value);
  return rowsByKey(groups ?? range(limits.length))
    .flatMap((rows) => (isAlike(rows) ? [rows] : rows.map((row) => [row])))
    .filter(([row]) => limits[row]);
}

/** All the rows' values. `heldOut` are their predictions. */
export function filledValues(
  training: Rows,
  link: Link,
  heldOut: Float64Array,
  bounds: Bounds = {},
): Float64Array {
  const { measured, limits = [] } = training.response;
  const { toLink, toResponse } = LINKS[link];
  const predictions = heldOut.map(toLink);
  const errors = measured.map((value, row) => toLink(value) - predictions[row]);
  const spread = robustSpread(errors.filter((_, row) => !limits[row]));
  const least = link === "identity" ? -Infinity : 0;
  const [low, high] = [Math.max(bounds.low ?? least, least), bounds.high ?? Infinity];
  const values = measured.slice();
  for (const rows of censoredSamples(training, limits)) {
    const { value, side } = limits[rows[0]] ?? { value: NaN, side: 1 };
    const centre = mean(valuesAt(predictions, rows));
    const [from, to] = (side < 0 ? [low, value] : [value, high]).map(
      (end) => (toLink(end) - centre) / spread,
    );
    const filled = toResponse(centre + spread * meanBetween(from, to));
    for (const row of rows) values[row] = from < to && Number.isFinite(filled) ? filled : value;
  }
  return values;
}

/** The values as the lab gave them, with the limits in place of what was filled in. */
export function givenValues({ response: { measured, limits } }: Rows): Float64Array {
  return limits ? measured.map((value, row) => limits[row]?.value ?? value) : measured;
}

/** The rows whose errors are known, or known to be at least their distance from the limit. */
export function scoredRows(
  { rows, response: { limits } }: Rows,
  predictions: Float64Array,
  some: ArrayLike<number> = range(rows),
): number[] {
  return Array.from(some).filter((row) => isScored(limits?.[row], predictions[row]));
}

export function measuredEnds(given: Float64Array, limits: Limits): Bounds {
  const { low, high } = spanOf(given.filter((_, row) => !limits[row]));
  const isCensored = (side: number): boolean => limits.some((limit) => limit?.side === side);
  return { ...(isCensored(-1) && { low }), ...(isCensored(1) && { high }) };
}
