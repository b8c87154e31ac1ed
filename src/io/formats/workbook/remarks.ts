// What the user should know of how a sheet was read.

import type { Warning } from "../../../core/errors";
import { option, say, type Words } from "../../../core/remedies";
import { counted, listed, quote } from "../../../core/wording";
import { lettersOf, nameOf } from "./addresses";
import type { Book } from "./book";
import { namesOf, type Worksheet } from "./choose-sheet";
import type { Survey } from "./survey";

export function notesOn(book: Book, sheet: Worksheet, survey: Survey, isNamed: boolean): Words[] {
  const notes: Words[] = [say`Read the sheet ${quote(sheet.name)} (${option("sheet")}).`];
  const hidden = book.tabs.filter((tab) => tab.isHidden && tab.path && tab !== sheet);
  if (!isNamed && hidden.length > 0)
    notes.push(`Passed over ${counted(hidden.length, "hidden sheet")}: ${namesOf(hidden)}.`);
  if (book.asFormat1) return notes;
  if (survey.merges.length > 0) notes.push("A merged cell's value holds for each of its rows.");
  if ([...survey.numbers.values()].some(({ percent }) => percent > 0))
    notes.push("Percentages are read as they are shown: 12.5% is 12.5.");
  return notes;
}

function formulaWarnings(book: Book, sheet: Worksheet, survey: Survey): Warning[] {
  const { formulas, unsavedFormulas, formulasGivingZero } = survey;
  // XlsxWriter stores a zero for each result that it was not given.
  const areZeros = book.awaitsCalculation && formulasGivingZero === formulas.count;
  const { count, first } = areZeros ? formulas : unsavedFormulas;
  if (!first) return [];
  const problem = areZeros
    ? "A zero was saved in place of each result, and is read"
    : "No result was saved, so such a cell is read as empty";
  const message =
    `The sheet ${quote(sheet.name)} has ${counted(count, "formula")} not worked out, starting at ${nameOf(first)}. ` +
    `${problem}. Open the workbook in Excel or LibreOffice, recalculate it and save it again.`;
  return [{ code: "unsaved-formulas", message }];
}

function percentWarnings(sheet: Worksheet, { numbers }: Survey): Warning[] {
  const mixed = [...numbers].filter(([, { percent, plain }]) => percent > 0 && plain > 0);
  // Most columns are mixed if a grid heads percentages, or if each column is a sample.
  if (mixed.length === 0 || mixed.length > Math.max(2, numbers.size / 2)) return [];
  const letters = listed(mixed.map(([place]) => lettersOf(place)));
  const message =
    `In the sheet ${quote(sheet.name)}, only some numbers of ${mixed.length > 1 ? "the columns" : "column"} ${letters} ` +
    "are formatted as percentages. 12.5% is read as 12.5, and 0.125 as it stands. Give a column one format.";
  return [{ code: "mixed-percentages", message }];
}

export function warningsOn(book: Book, sheet: Worksheet, survey: Survey): Warning[] {
  const ofPercentages = book.asFormat1 ? [] : percentWarnings(sheet, survey);
  return [...formulaWarnings(book, sheet, survey), ...ofPercentages];
}
