import type { CvmaError } from "../../../core/errors";
import { listed, quote } from "../../../core/wording";
import { LARGEST_WORKBOOK } from "../../../dataset/limits";
import { damaged } from "../../bytes/binary";
import { checkLimit, invalidTable } from "../../errors";

const SAVE_AS = "Save it as xlsx or CSV.";
/** Other zip archives, each known by a file in it. */
const OTHER_KINDS: readonly [RegExp, string][] = [
  [/^xl\/workbook\.bin$/, `a binary workbook (xlsb). ${SAVE_AS}`],
  [/^content\.xml$/, `an OpenDocument file, such as ods. ${SAVE_AS}`],
  [/^Index\/Document\.iwa$/, "a document of Apple's Numbers. Export it as xlsx or CSV."],
  [/^word\/document\.xml$/, "a Word document (docx). Copy its table into a workbook."],
  [/^ppt\/presentation\.xml$/, "a presentation (pptx). Copy its table into a workbook."],
];

export function damagedWorkbook(detail: string): CvmaError {
  return damaged("xlsx", detail);
}

/** `names` are the archive's files, if they can be told. */
export function notAWorkbook(names: readonly string[] = []): CvmaError {
  const kind = OTHER_KINDS.find(([mark]) => names.some((name) => mark.test(name)));
  if (kind) return invalidTable(`The file is ${kind[1]}`);
  const content = names.length > 0 ? ` It holds ${listed(names.map(quote), 3)}.` : "";
  return invalidTable(
    `The file is a zip archive, but not a whole xlsx workbook.${content} Unpack it, or save it as xlsx or CSV.`,
  );
}

export function checkSize(size: number): void {
  checkLimit(
    size,
    LARGEST_WORKBOOK,
    "Unpacked, the workbook has",
    "byte",
    "Save its sheet as CSV.",
  );
}

/** For what is held in memory while a sheet streams. */
export function checkCount(count: number, most: number, unit: string): void {
  checkLimit(count, most, "The workbook has", unit, "Save its sheet as CSV.");
}
