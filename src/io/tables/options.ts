import {
  type Checks,
  distinct,
  invalidOption,
  isRecord,
  text,
  trueOrFalse,
} from "../../base/checks";
import { checkLayout, DIALECT_CHECKS, type Layout, MEANING_CHECKS } from "../../data/layout";
import type { ReadOptions } from "./types";

export const READ_CHECKS: Checks<ReadOptions> = {
  ...MEANING_CHECKS,
  ...DIALECT_CHECKS,
  columns: distinct(text),
  layout: checkLayout,
  keepBadRows: trueOrFalse,
  join(value, name) {
    const isTable = (entry: unknown): boolean =>
      isRecord(entry) && "data" in entry && typeof (entry.name ?? "") === "string";
    if (!Array.isArray(value) || !value.every(isTable))
      throw invalidOption(name, "a list of {name, data}", value);
    return value;
  },
};

/** The options that are for reading, and the others. */
export function splitReadOptions(options: object): [object, object] {
  const pick = (isForReading: boolean): object =>
    Object.fromEntries(
      Object.entries(options).filter(([name]) => Object.hasOwn(READ_CHECKS, name) === isForReading),
    );
  return [pick(true), pick(false)];
}

/** What the user gave, under less and less of what a model remembers. */
export function layoutsToTry(given: Layout, remembered?: Layout): Layout[] {
  if (!remembered) return [given];
  const { id, curves, time, window, missing } = remembered;
  const tried = [
    remembered,
    { id, curves, time, window, missing },
    { curves, time, window, missing },
    { id, missing },
    { missing },
  ];
  return tried.map((layout) => JSON.parse(JSON.stringify({ ...layout, ...given })));
}
