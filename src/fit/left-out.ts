// What a summary says of the rows that a fit did not use.

import { rootMeanSquare } from "../base/statistics";
import { counted, listed, rounded } from "../base/wording";
import type { Data } from "../data/data";
import { excludedRows } from "../data/excluded";
import { namedRows } from "../data/ids";
import type { Summary } from "../summary/types";
import { errorOfRound } from "./build-summary";
import type { Vetted } from "./set-aside";

type LeftOut = Pick<Summary, "errorWithAll" | "setAside" | "excluded" | "warnings">;

/** The error that the rows kept had while the others were still in the fit. */
function errorOfKept({ first, reasons }: Vetted): number {
  const { training, outcome } = first.problem;
  const errors = first.errors.map(outcome.responseError);
  return rootMeanSquare(errors.filter((_, row) => !reasons.has(training.kept[row])));
}

export function describeLeftOut(data: Data, vetted: Vetted): LeftOut {
  const { first, last, reasons } = vetted;
  const places = excludedRows(data, first.problem.settings);
  const excluded = places.length > 0 ? { excluded: namedRows(data, places) } : {};
  if (reasons.size === 0) return { ...excluded, warnings: [] };

  const setAside = namedRows(data, [...reasons.keys()]).map((named) => ({
    ...named,
    reason: reasons.get(named.row - 1) ?? "",
  }));
  const errorWithAll = errorOfRound(first);
  const them = setAside.length > 1 ? "them" : "it";
  const message =
    `Set aside ${counted(setAside.length, "row")} as grossly wrong: ${listed(setAside.map(({ row }) => `row ${row}`))}. ` +
    `Without ${them} the RMSE is ${rounded(errorOfRound(last).rmse, 3)}. With ${them}, it is ${rounded(errorWithAll.rmse, 3)}, ` +
    `and ${rounded(errorOfKept(vetted), 3)} on the other rows alone. Check ${them}, or keep ${them} with --no-robust.`;
  const warnings = [{ code: "set-aside", message, rows: setAside.map(({ row }) => row) }];
  return { errorWithAll, setAside, ...excluded, warnings };
}
