// AIC and BIC, and the weights that come from them.

import { dividedBy } from "../core/vector";
import type { Goodness } from "./learner";

export type Criterion = "aic" | "bic" | "saic" | "sbic";

export function criterionScores(
  weighting: Criterion,
  rows: number,
  { rss, edf }: Goodness,
): Float64Array {
  const price = weighting === "aic" || weighting === "saic" ? 2 : Math.log(rows);
  return rss.map((value, m) => rows * Math.log(value / rows) + price * edf[m]);
}

export function criterionWeights(
  weighting: Criterion,
  rows: number,
  goodness: Goodness,
): Float64Array {
  const scores = criterionScores(weighting, rows, goodness);
  const lowest = scores.reduce((a, b) => Math.min(a, b));
  if (weighting === "aic" || weighting === "bic") {
    const best = scores.indexOf(lowest);
    return scores.map((_, m) => (m === best ? 1 : 0));
  }
  const odds = scores.map((score) => Math.exp((lowest - score) / 2));
  const total = odds.reduce((a, b) => a + b);
  return dividedBy(odds, total);
}
