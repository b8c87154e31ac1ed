// Which of a workbook's sheets is meant.

import { concerning, option, say } from "../../../core/remedies";
import { listed, quote } from "../../../core/wording";
import { choicesOf, invalidTable } from "../../errors";
import type { Tab } from "./book";

export interface Worksheet extends Tab {
  readonly path: string;
}

function hasCells(tab: Tab): tab is Worksheet {
  return tab.path !== undefined;
}

export function namesOf(tabs: readonly Tab[]): string {
  return listed(tabs.map(({ name }) => quote(name)));
}

export function sheetNamed(tabs: readonly Tab[], name: string): Worksheet {
  // Excel lets no two names differ in case alone.
  const tab =
    tabs.find((tried) => tried.name === name) ??
    tabs.find((tried) => tried.name.trim().toLowerCase() === name.trim().toLowerCase());
  if (tab && hasCells(tab)) return tab;
  const problem = tab
    ? `The sheet ${quote(name)} is a chart, and has no cells.`
    : `The workbook has no sheet ${quote(name)}.`;
  const sheets = tabs.filter(hasCells);
  throw invalidTable(
    concerning(
      "sheet",
      sheets.length > 0 ? `${problem} Its sheets are ${namesOf(sheets)}.` : problem,
    ),
    choicesOf("sheet", sheets),
  );
}

/** The one that holds nearly all the data. A hidden one is taken only if the others are empty. */
export function mainSheet(tabs: readonly Tab[], sizeOf: (sheet: Worksheet) => number): Worksheet {
  const sheets = tabs.filter(hasCells);
  if (sheets.length === 0)
    throw invalidTable("The workbook has no sheet of cells. Save the data in one, or as CSV.");
  const visible = sheets.filter((sheet) => !sheet.isHidden && sizeOf(sheet) > 0);
  const filled = visible.length > 0 ? visible : sheets.filter((sheet) => sizeOf(sheet) > 0);
  const [largest = sheets[0], next] = filled.toSorted((a, b) => sizeOf(b) - sizeOf(a));
  if (next && sizeOf(next) > sizeOf(largest) / 10)
    throw invalidTable(
      say`Several sheets hold data: ${namesOf(filled)}. Pick one with ${option("sheet")}.`,
      choicesOf("sheet", filled),
    );
  return largest;
}
