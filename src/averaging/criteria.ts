// AIC and BIC, and the weights that come from them.
import type { Weighting } from "../data/options";

export type CriterionWeighting = Exclude<Weighting, "cv" | "equal">;

export interface Goodness {
  readonly rss: Float64Array;
  readonly edf: Float64Array;
}

export function usesCriterion(weighting: Weighting): weighting is CriterionWeighting {
  return weighting !== "cv" && weighting !== "equal";
}

export function criterionScores(
  weighting: CriterionWeighting,
  rows: number,
  { rss, edf }: Goodness,
): Float64Array {
  const price = weighting === "aic" || weighting === "saic" ? 2 : Math.log(rows);
  return rss.map((value, m) => rows * Math.log(value / rows) + price * edf[m]);
}

export function criterionWeights(
  weighting: CriterionWeighting,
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
  return odds.map((value) => value / total);
}
