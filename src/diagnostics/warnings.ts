// Signs that the training data, or the way they were split, are not what the user thinks.

import { unitsOf } from "../averaging/folds";
import type { Warning } from "../core/errors";
import { option, say } from "../core/remedies";
import { counted, listed, quote } from "../core/wording";
import type { Dataset } from "../dataset/dataset";
import type { Rows } from "../dataset/rows";
import { sampleCount } from "../samples/in-groups";

/** Below this, the weights can fit the held-out errors themselves. */
const ENOUGH_ROWS = 25;
/** With n samples, chance can give an R² of up to about this over n. */
const CHANCE_R2 = 8;
const LEAST_R2 = 0.02;

export function repeatedIds({ idColumn: name, links = [], groups, response }: Dataset): Warning[] {
  if (groups || name === undefined || name === response.name) return [];
  const ids = links.filter((id) => id !== "");
  const seen = new Set<string>();
  const repeated = new Set(ids.filter((id) => seen.has(id) || !seen.add(id)));
  if (repeated.size === 0) return [];
  const message = say`Some values of ${quote(name)} repeat (${listed([...repeated].map(quote), 3)}). If those rows are the same sample, the cross-validated error is too small. Add ${option("group", name)} to keep them in one fold.`;
  return [{ code: "repeated-ids", ...message }];
}

export function fewRows(training: Rows): Warning[] {
  const samples = sampleCount(training);
  const message =
    `With only ${counted(samples, samples < training.rows ? "sample" : "row")}, the cross-validated error may be far too low, and the intervals too narrow. ` +
    `Fit on ${ENOUGH_ROWS} or more, or check the model on other rows with evaluate.`;
  return samples < ENOUGH_ROWS ? [{ code: "few-rows", message }] : [];
}

/** `r2` is the share of the loss with no model that the model takes away. */
export function isBeyondChance(rows: Rows, r2: number): boolean {
  return r2 > Math.max(LEAST_R2, CHANCE_R2 / (unitsOf(rows) + CHANCE_R2));
}
