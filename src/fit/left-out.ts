// What a summary says of the rows that a fit did not use.

import { counted, listed } from "../core/wording";
import type { Data } from "../dataset/data";
import { excludedRows } from "../dataset/excluded";
import { namedRows } from "../dataset/ids";
import type { Summary } from "../model/summary";
import type { Outcome } from "../outcomes/outcome";
import type { Vetted } from "./set-aside";

type LeftOut = Pick<Summary, "setAside" | "excluded" | "warnings">;

/** `costOf` says what the rows that were set aside would have cost. It is given "it" or "them". */
export function describeLeftOut(
  data: Data,
  { first, reasons }: Vetted<Outcome>,
  costOf: (them: string) => string,
): LeftOut {
  const places = excludedRows(data, first.problem.settings);
  const excluded = places.length > 0 ? { excluded: namedRows(data, places) } : {};
  if (reasons.size === 0) return { ...excluded, warnings: [] };

  const setAside = namedRows(data, [...reasons.keys()]).map((named) => ({
    ...named,
    reason: reasons.get(named.row - 1) ?? "",
  }));
  const them = setAside.length > 1 ? "them" : "it";
  const message =
    `Set aside ${counted(setAside.length, "row")} as grossly wrong: ${listed(setAside.map(({ row }) => `row ${row}`))}. ` +
    `${costOf(them)} Check ${them}, or keep ${them} with --no-robust.`;
  const warnings = [{ code: "set-aside", message, rows: setAside.map(({ row }) => row) }];
  return { setAside, ...excluded, warnings };
}
