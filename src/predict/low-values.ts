// Which predictions are too low for the model to detect, or to quantify.

import type { Summary } from "../model/summary";

export type LowValue = "not detected" | "below quantification limit" | "";

/** Nothing for a model that has no such limits. A prediction above half the limit of detection counts as detected. */
export function lowValues(
  { detectionLimit, quantificationLimit }: Pick<Summary, "detectionLimit" | "quantificationLimit">,
  predictions: ArrayLike<number>,
): LowValue[] | undefined {
  if (detectionLimit === undefined || quantificationLimit === undefined) return undefined;
  return Array.from(predictions, (value) => {
    if (value <= detectionLimit / 2) return "not detected";
    return value < quantificationLimit ? "below quantification limit" : "";
  });
}
