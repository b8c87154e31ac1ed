import type { Model } from "../format/model";
import { openModel } from "../format/open";
import type { Summary } from "../summary/types";

/** What was fitted and what got the weight, as a copy that the caller may change. */
export function summarize(model: Model): Summary {
  return structuredClone(openModel(model).summary);
}
