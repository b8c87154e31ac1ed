// A sample that is run again and again, such as a check sample. What sets it apart from the training
// samples is the same in every run, and would add up to a drift. So it is held to its own first runs.

import { type Matrix, rowOf } from "../core/matrix";
import { tQuantile } from "../core/quantiles";
import { addScaled, dot, range, sum } from "../core/statistics";
import type { PcaModel } from "../pca/pca-model";
import { MOST_SPREAD } from "../samples/likeness";
import { SMOOTHING } from "./curve-chart";

/** How many runs set a sample's mean and spread. */
export const FIRST_RUNS = 20;
/** Of one stable run passing the limit, were its values normal and all to move as one. */
const FALSE_ALARM = 1e-4;
/** The square of that limit, were the spread known. */
const KNOWN_LIMIT = 15;

/** By how many first runs there are, the square of the limit in their spreads. */
let limits: number[] | undefined;

export const REPEAT_RULE = "a repeated sample's curve has left its first runs";

/** Bounds on the spread of a repeated sample, in the units of its values. */
export interface Spread {
  /** A smaller change does not matter. */
  readonly least: number;
  /** While the runs are too few to tell their spread, it is taken for no more than this, or than theirs. */
  readonly likely: number;
}

/** False if the runs differ much as training samples do, as when ids start again each day. */
export function isOneSample(
  { variances, noise }: PcaModel,
  curves: Matrix,
  runs: readonly number[],
  isNamed: boolean,
): boolean {
  // With no id to go by, like neighbours are not enough: they may be scans of one sample after another.
  const gaps = runs.slice(1).map((run, k) => {
    const earlier = rowOf(curves, runs[isNamed ? k : 0]);
    return sum(rowOf(curves, run).map((value, t) => (value - earlier[t]) ** 2));
  });
  // Two samples lie twice the variance apart. A failure makes large gaps, which must not count.
  const usual = gaps.sort((a, b) => a - b)[Math.floor((isNamed ? 0.75 : 0.5) * (gaps.length - 1))];
  return usual < 2 * (isNamed ? 0.5 : MOST_SPREAD ** 2) * (sum(variances) + noise * curves.columns);
}

/** For each run, the squared distance from the first runs, of itself or of the moving mean, over its limit. */
export function departuresOf(runs: Matrix, { least, likely }: Spread): number[] {
  limits ??= range(FIRST_RUNS + 1).map((count) =>
    count > 1 ? tQuantile(1 - FALSE_ALARM / 2, count - 1) ** 2 : Infinity,
  );
  const ofCount = limits;
  const centre = new Float64Array(runs.columns);
  const moving = new Float64Array(runs.columns);
  let [count, squares] = [0, 0];
  return range(runs.rows).map((run) => {
    const gap = rowOf(runs, run).map((value, t) => value - centre[t]);
    let departure = 0;
    if (count > 0) {
      const variance = Math.max(squares / (count - 1) || 0, least ** 2 * runs.columns);
      const widest = Math.max(
        variance * ofCount[FIRST_RUNS],
        KNOWN_LIMIT * likely ** 2 * runs.columns,
      );
      const limit = Math.min(variance * ofCount[count], widest);
      departure = dot(gap, gap) / (1 + 1 / count) / limit;
      // A failed run is kept out of the means, so that the alarm ends when the fault does.
      if (departure > 1) return departure;
      addScaled(moving, -SMOOTHING, moving);
      addScaled(moving, SMOOTHING, gap);
      const usual = SMOOTHING / (2 - SMOOTHING) + 1 / count;
      departure = Math.max(departure, dot(moving, moving) / usual / limit);
    }
    if (count < FIRST_RUNS && departure <= 1) {
      squares += (dot(gap, gap) * count) / (count + 1);
      addScaled(centre, 1 / ++count, gap);
    }
    return departure;
  });
}
