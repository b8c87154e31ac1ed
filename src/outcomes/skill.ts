// Whether a model does better than chance, on its training rows and on test rows.

import { correlation, mean, range, sum } from "../core/statistics";
import type { ClassScores } from "../metrics/classification";

/**
 * Test rows show no skill if their score is within chance of none (5%), and also short of what the
 * model claims (1%). Rows that are too few to tell meet only the first.
 */
const ABOVE_CHANCE = 1.645;
const BELOW_CLAIM = 2.326;

/** By Fisher's z. `claimed` is the correlation that the model should have on these samples. */
export function lacksCorrelation(
  predicted: Float64Array,
  measured: Float64Array,
  claimed: number,
): boolean {
  const z = (r: number): number =>
    Math.atanh(Math.max(-1, Math.min(r, 1))) * Math.sqrt(measured.length - 3);
  const found = z(correlation(predicted, measured) || 0);
  return found < ABOVE_CHANCE && z(claimed) - found > BELOW_CLAIM;
}

/** By the mean sensitivity, which no mix of classes flatters. `samples` counts each class's. */
export function lacksSensitivity(
  test: ClassScores,
  own: ClassScores,
  samples: readonly number[],
): boolean {
  const present = range(samples.length).filter((c) => samples[c] > 0);
  // By chance, a class gets its label as often as any row does. One class alone cannot show that.
  const { confusion } = present.length > 1 ? test : own;
  const chance = (c: number): number =>
    sum(confusion.map((counts) => counts[c])) / sum(confusion.map(sum));
  const claimed = (c: number): number => (own.confusion[c][c] + 1) / (own.classes[c].rows + 2);
  const errorOf = (share: (c: number) => number, count: (c: number) => number): number =>
    Math.sqrt(sum(present.map((c) => (share(c) * (1 - share(c))) / count(c)))) / present.length;
  const found = mean(present.map((c) => test.classes[c].sensitivity ?? 0));
  const ofBoth = (c: number): number => 1 / (1 / samples[c] + 1 / (own.classes[c].rows + 2));
  return (
    found <= mean(present.map(chance)) + ABOVE_CHANCE * errorOf(chance, (c) => samples[c]) &&
    found < mean(present.map(claimed)) - BELOW_CLAIM * errorOf(claimed, ofBoth)
  );
}
