import type { AnyModel, ClassModel, Model } from "../model/format/model";
import { openModel } from "../model/format/open";
import type { AnySummary, ClassSummary, Summary } from "../model/summary";

/** What was fitted and what got the weight, as a copy that the caller may change. */
export function summarize(model: Model): Summary;
export function summarize(model: ClassModel): ClassSummary;
// A call of unknown type takes the first of these, and `map` the last.
export function summarize(model: Model): Summary;
export function summarize(model: AnyModel): AnySummary {
  return structuredClone(openModel(model).summary);
}
