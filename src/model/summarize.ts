import { checkModel } from "./check-model";
import type { Model, Summary } from "./types";

/** What was fitted and what got the weight, as a copy that the caller may change. */
export function summarize(model: Model): Summary {
  checkModel(model);
  return structuredClone(model.summary);
}
