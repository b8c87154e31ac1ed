import {
  type Checks,
  callback,
  distinct,
  invalidOption,
  isRecord,
  satisfying,
  text,
  trueOrFalse,
} from "../../core/checks";
import {
  checkLayout,
  dialectChecks,
  type Layout,
  meaningChecks,
  READING_RULES,
} from "../../options/layout";
import type { ReadOptions } from "./types";

export const READ_CHECKS: Checks<ReadOptions> = {
  ...meaningChecks(),
  ...dialectChecks(),
  columns: distinct(text),
  layout: checkLayout,
  keepBadRows: trueOrFalse,
  grids: satisfying(
    "a list of grids",
    (value) => Array.isArray(value) && value.every(Array.isArray),
  ),
  onProgress: callback(),
  join(value, name) {
    const isTable = (entry: unknown): boolean =>
      isRecord(entry) &&
      "data" in entry &&
      [entry.name, entry.part].every((name) => typeof (name ?? "") === "string");
    if (!Array.isArray(value) || !value.every(isTable))
      throw invalidOption(name, "a list of {name, data}", value);
    return value;
  },
};

/** The options that are for reading, and the others. `categorical` is a fit's, which passes it on. */
export function splitReadOptions(options: object): [object, object] {
  const isRead = (name: string): boolean =>
    Object.hasOwn(READ_CHECKS, name) && name !== "categorical";
  const pick = (isForReading: boolean): object =>
    Object.fromEntries(Object.entries(options).filter(([name]) => isRead(name) === isForReading));
  return [pick(true), pick(false)];
}

/** What the user gave, under less and less of what a model remembers. */
export function layoutsToTry(given: Layout, remembered?: Layout): Layout[] {
  if (!remembered) return [{ ...given, rules: READING_RULES }];
  const { id, curves, time, window, missing, categorical, rules } = remembered;
  const always = { missing, categorical, rules };
  const tried = [
    remembered,
    { ...always, id, curves, time, window },
    { ...always, curves, time, window },
    { ...always, id },
    always,
  ];
  return tried.map((layout) => JSON.parse(JSON.stringify({ ...layout, ...given })));
}
