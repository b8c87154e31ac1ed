import { callback, checkOptions, conflict, integer } from "../core/checks";
import { option, say } from "../core/remedies";
import { type Progress, runInTurn, type Work } from "../core/tasks";
import { type Data, dataOption } from "../dataset/data";
import type { AnyModel } from "../model/format/model";
import { bootstrapWork, type Resample, type Resampled, runResample } from "./bootstrap";
import { type Explanation, explanationOf } from "./explanation";

export interface ExplainOptions {
  /** The training data, which a bootstrap needs. */
  data?: Data;
  /** How many times to repeat the whole fit on resampled rows, for standard errors and bands. */
  bootstrap?: number;
  onProgress?: (progress: Progress) => void;
}

export function explanationWork(
  model: AnyModel,
  options: ExplainOptions,
): Work<Resample, Resampled, Explanation> {
  const checks = {
    data: dataOption,
    bootstrap: integer(2, 100_000),
    onProgress: callback<ExplainOptions["onProgress"] & {}>(),
  };
  const { data, bootstrap, onProgress } = checkOptions<ExplainOptions>(options, checks);
  const estimate = explanationOf(model);
  if (!data && !bootstrap) return { tasks: [], combine: () => estimate };
  if (!data || !bootstrap)
    throw conflict(
      say`A bootstrap needs the training data and a count. Give both ${option("data")} and ${option("bootstrap")}.`,
    );
  return { ...bootstrapWork(model, estimate, data, bootstrap), onProgress };
}

/** What got the weight, and how the averaged model uses it. */
export function explain(model: AnyModel, options: ExplainOptions): Explanation;
export function explain(model: AnyModel): Explanation;
export function explain(model: AnyModel, options?: ExplainOptions): Explanation {
  // `models.map(explain)` passes a number.
  return runInTurn(explanationWork(model, typeof options === "object" ? options : {}), runResample);
}
