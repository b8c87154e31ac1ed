import { arff } from "./arff";
import { ARRAY_FORMATS } from "./arrays/list";
import { delimitedText } from "./delimited/index";
import type { FileFormat } from "./format";
import { INSTRUMENT_FORMATS } from "./instruments/list";
import { json } from "./json";
import { oldWorkbook } from "./old-workbook";
import { workbook } from "./workbook/index";

/** The first that matches a file reads it. Delimited text matches anything, so it stays last. */
export const FORMATS: readonly FileFormat[] = [
  ...ARRAY_FORMATS,
  workbook,
  oldWorkbook,
  ...INSTRUMENT_FORMATS,
  json,
  arff,
  delimitedText,
];
