import { namedColumns } from "../../data/settings";
import type { Model } from "../../format/model";
import type { ReadOptions } from "./types";

/** The options that read new rows as the training file of some models was read. */
export function optionsLike(models: readonly Model[]): Pick<ReadOptions, "layout" | "columns"> {
  const names = models.flatMap(({ summary }) => namedColumns(summary.options));
  return { layout: models[0].layout, columns: [...new Set(names)] };
}
