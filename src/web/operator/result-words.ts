// One model's result for one sample, as it is read out.

import { percent, rounded } from "../../core/wording";
import type { ModelResults } from "../work/predicting";

const MOST_DECIMALS = 20;

function decimalsFor(error: number): number {
  return Math.min(MOST_DECIMALS, Math.max(0, 1 - Math.floor(Math.log10(error))));
}

/** To the place of the error's second digit, and further only where rounding would reach or cross a limit. */
export function toPlaceOf(error: number, value: number, limits: readonly number[] = []): string {
  const keepsSides = (text: string): boolean =>
    limits.every((limit) => Math.sign(Number(text) - limit) === Math.sign(value - limit));
  const hasError = error > 0 && error < Infinity;
  let decimals = hasError ? decimalsFor(error) : 0;
  let text = hasError ? value.toFixed(decimals) : rounded(value);
  while (!keepsSides(text) && decimals < MOST_DECIMALS) text = value.toFixed(++decimals);
  return text.replace(/^-(?=[0.]+$)/, "");
}

/** For a sample that has a prediction. */
export function describeResult(
  { columns, error, low, spec }: ModelResults,
  place: number,
): { value: string; detail: string; caveat?: string } {
  if ("probability" in columns) {
    const value = columns.prediction[place] ?? "";
    const chanceOf = (name: string): string => percent(columns.probability[name][place]);
    // A class that the model often misses stays in the set though it is unlikely, so its chance is given.
    const others = (columns.set?.[place] ?? [])
      .filter((name) => name !== value)
      .map((name) => `${name} (${chanceOf(name)})`);
    const rivals = others.length > 0 ? `; not ruled out: ${others.join(", ")}` : "";
    return { value, detail: `${chanceOf(value)} likely${rivals}` };
  }
  const ends = [columns.lower, columns.upper].flatMap((column) => column?.[place] ?? []);
  // Where errors grow with the value, a low one is known to more places than the RMSE suggests.
  const size = Math.min("rmse" in error ? error.rmse : Infinity, ends[1] - ends[0] || Infinity);
  const limits = spec?.filter((end) => end !== null);
  const value = toPlaceOf(size, columns.prediction[place], limits);
  const interval = ends.map((end) => toPlaceOf(size, end, limits)).join(" to ");
  if (low?.[place] === "not detected")
    return { value: "Not detected", detail: `reads ${value}${interval && ` (${interval})`}` };
  return { value, detail: interval, caveat: low?.[place] };
}
