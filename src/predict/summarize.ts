import type { Model } from "../model/format/model";
import { openModel } from "../model/format/open";
import type { AnySummary, Summary } from "../model/summary";

/** What was fitted and what got the weight, as a copy that the caller may change. */
export function summarize<Kind extends AnySummary = Summary>(model: Model<Kind>): Kind {
  return structuredClone(openModel(model).summary);
}
