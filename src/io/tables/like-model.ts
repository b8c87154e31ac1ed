import type { Settings } from "../../data/options";
import { namedColumns } from "../../data/settings";
import type { AnyModel } from "../../format/model";
import type { ReadOptions } from "./types";

/** The options that read new rows as the training file of some models was read. */
export function optionsLike(
  models: readonly AnyModel[],
): Pick<ReadOptions, "layout" | "columns" | "grids"> {
  const names = models.flatMap(({ summary }) => namedColumns(summary.options));
  const [{ layout, predictor }] = models;
  const categorical = [...new Set(models.flatMap((model) => model.layout.categorical ?? []))];
  return {
    layout: categorical.length > 0 ? { ...layout, categorical } : layout,
    columns: [...new Set(names)],
    grids: predictor.curves.filter(({ kind }) => kind === "dense").map(({ grid }) => grid),
  };
}

/** The options of reading that follow from those of a fit. */
export function optionsFor(
  settings: Settings,
): Pick<ReadOptions, "columns" | "categorical" | "keepBadRows"> {
  const { response, classes, exclude } = settings;
  const categorical = classes ? [...settings.categorical, response] : settings.categorical;
  return {
    columns: namedColumns(settings),
    ...(categorical.length > 0 && { categorical }),
    // The fit refuses a bad row, unless it is excluded.
    keepBadRows: exclude !== undefined,
  };
}
