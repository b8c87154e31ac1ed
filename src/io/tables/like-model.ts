import { matchName, rowsWithValue } from "../../dataset/columns";
import { withKnownMeans } from "../../dataset/determinations";
import type { AnyModel } from "../../model/format/model";
import type { Settings } from "../../options/fit-options";
import { namedColumns } from "../../options/settings";
import type { ReadOptions, Table } from "./types";

/** The options that read new rows as the training file of some models was read, with the columns `keep` too. */
export function optionsLike(
  models: readonly AnyModel[],
  keep: readonly string[] = [],
): Pick<ReadOptions, "layout" | "columns" | "grids"> {
  const names = models.flatMap(({ summary }) => namedColumns(summary.options));
  const [{ layout, predictor }] = models;
  const categorical = [...new Set(models.flatMap((model) => model.layout.categorical ?? []))];
  return {
    layout: categorical.length > 0 ? { ...layout, categorical } : layout,
    columns: [...new Set([...names, ...keep])],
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

/** Whether some rows have the model's response, and so can test it. */
export function canTest({ predictor: { response }, summary }: AnyModel, table: Table): boolean {
  const { columns = {} } = withKnownMeans(table, summary.options);
  const name = matchName(response, Object.keys(columns));
  return name !== undefined && rowsWithValue(columns[name]).length > 0;
}

/** Models of format 1 have their own rules for reading cells, so those read the data apart. */
export function readingAlike(models: readonly AnyModel[]): AnyModel[][] {
  const editions = [...new Set(models.map(({ layout }) => layout.rules))];
  return editions.map((rules) => models.filter(({ layout }) => layout.rules === rules));
}

/** The options of reading for a fit of several responses. */
export function optionsForEach(
  settings: Settings,
  responses: readonly string[],
): ReturnType<typeof optionsFor> {
  const { columns = [], categorical = [], ...rest } = optionsFor(settings);
  const levels = settings.classes ? [...categorical, ...responses] : categorical;
  return {
    ...rest,
    columns: [...new Set([...columns, ...responses])],
    ...(levels.length > 0 && { categorical: [...new Set(levels)] }),
  };
}
