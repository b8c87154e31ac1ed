// A sample that is run again and again, such as a check sample. What sets it apart from the training
// samples is the same in every run, and would add up to a drift. So it is held to its own first runs.

import type { Matrix } from "../core/matrix";
import { rowOf } from "../core/matrix";
import { tQuantile } from "../core/quantiles";
import { addScaled, dot, range, sum } from "../core/statistics";
import type { Shape } from "../pca/pca-model";
import { SMOOTHING } from "./curve-chart";

/** How many runs set a sample's mean and spread. */
export const FIRST_RUNS = 20;
/** Of one stable run passing the limit, were its values normal and all to move as one. */
const FALSE_ALARM = 1e-4;

export const REPEAT_RULE = "a repeated sample's curve has left its first runs";

/** False if the runs differ about as training samples do, as when ids start again each day. */
export function isOneSample({ variances, noise }: Shape, curves: Matrix, runs: number[]): boolean {
  const steps = runs.slice(1).map((run, k) => {
    const last = rowOf(curves, runs[k]);
    return sum(rowOf(curves, run).map((value, t) => (value - last[t]) ** 2));
  });
  // Two samples lie twice the variance apart. A failure makes one large step, which must not count.
  const usual = steps.sort((a, b) => a - b)[Math.floor(0.75 * (steps.length - 1))];
  return usual < sum(variances) + noise * curves.columns;
}

/**
 * For each run, the squared distance from the first runs, of itself or of the moving mean, over its
 * limit. No spread counts as less than `least`, since a change that small does not matter.
 */
export function departuresOf(runs: Matrix, least: number): number[] {
  const centre = new Float64Array(runs.columns);
  const moving = new Float64Array(runs.columns);
  let [count, squares] = [0, 0];
  return range(runs.rows).map((run) => {
    const gap = rowOf(runs, run).map((value, t) => value - centre[t]);
    let departure = 0;
    if (count > 1) {
      const variance = Math.max(squares / (count - 1), least ** 2 * runs.columns);
      const limit = variance * tQuantile(1 - FALSE_ALARM / 2, count - 1) ** 2;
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
