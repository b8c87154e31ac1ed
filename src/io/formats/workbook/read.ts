// An xlsx workbook, from its bytes to the rows of the sheet that is meant.

import type { Warning } from "../../../core/errors";
import { MOST_WORKBOOK_CELLS } from "../../../dataset/limits";
import { type Bytes, wholeFile } from "../../bytes/source";
import type { SheetSource } from "../../cells/sheet";
import { checkLimit } from "../../errors";
import type { ReadContext } from "../format";
import { Archive } from "./archive";
import { openBook } from "./book";
import { mainSheet, sheetNamed, type Worksheet } from "./choose-sheet";
import { loadLibraries } from "./libraries";
import { checkSize } from "./refusals";
import { notesOn, warningsOn } from "./remarks";
import { streamSheet } from "./rows";
import { Survey } from "./survey";

/** Every row is as wide as the widest, so one stray cell can make a huge table. */
function checkSpan({ lastLine, width }: Survey): void {
  checkLimit(
    lastLine * width,
    MOST_WORKBOOK_CELLS,
    "The workbook spans",
    "cell",
    "Clear stray cells, or save its sheet as CSV.",
  );
}

export async function readWorkbook(bytes: Bytes, context: ReadContext): Promise<SheetSource> {
  const archive = new Archive(await wholeFile(bytes, checkSize), await loadLibraries());
  const book = openBook(archive, context.asFormat1);

  const surveys = new Map<string, Survey>();
  function surveyOf({ path }: Worksheet): Survey {
    const key = path.toLowerCase();
    const survey = surveys.get(key) ?? new Survey(book, path);
    surveys.set(key, survey);
    return survey;
  }

  // Dialects are tried in turn, and only the last one's sheet is read.
  let warned: readonly Warning[] = [];
  function replaceWarnings(warnings: readonly Warning[]): void {
    const others = context.warnings.filter((warning) => !warned.includes(warning));
    context.warnings.splice(0, Infinity, ...others, ...warnings);
    warned = warnings;
  }

  return (dialect) => {
    const name = context.part ?? dialect.sheet;
    const sheet =
      name === undefined
        ? mainSheet(book.tabs, (tried) => surveyOf(tried).filled)
        : sheetNamed(book.tabs, name);
    const survey = surveyOf(sheet);
    checkSpan(survey);
    replaceWarnings(warningsOn(book, sheet, survey));
    return {
      ...streamSheet(book, sheet.path, survey, dialect),
      notes: notesOn(book, sheet, survey, name !== undefined),
    };
  };
}
