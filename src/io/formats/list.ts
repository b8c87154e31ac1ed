import { arff } from "./arff";
import { delimitedText } from "./delimited/index";
import type { FileFormat } from "./format";
import { oldWorkbook } from "./old-workbook";
import { workbook } from "./workbook/index";

/** The first that matches a file reads it. Delimited text matches anything, so it stays last. */
export const FORMATS: readonly FileFormat[] = [workbook, oldWorkbook, arff, delimitedText];
