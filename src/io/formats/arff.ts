// Weka's ARFF, whose header declares each column's name and type.

import { textOfOpening } from "../bytes/encoding";
import { withoutPadding } from "../bytes/lines";
import { cellsAsFormat1 } from "./arff/as-format-1";
import { sheetOfArff } from "./arff/sheet";
import { isSkipped } from "./arff/values";
import { cellsOfLines, readLines } from "./delimited/index";
import type { FileFormat } from "./format";

function firstStatement(lines: readonly string[]): string | undefined {
  return lines.map((line) => line.trim()).find((line) => !isSkipped(line));
}

export const arff: FileFormat = {
  name: "ARFF",
  // Comments often fill the whole opening. Such a file is taken too, and `read` looks further.
  matches(opening) {
    const text = textOfOpening(opening);
    const statement = firstStatement(withoutPadding(text).split(/[\r\n]/));
    return statement === undefined || statement.startsWith("@");
  },
  async read(bytes, context) {
    const lines = await readLines(bytes, context);
    const isArff = /^@relation\b/i.test(firstStatement(lines.head) ?? "");
    if (!isArff) return cellsOfLines(lines, bytes.size, {}, context.asFormat1);
    context.notes.push("Read as ARFF.");
    if (context.asFormat1) return cellsAsFormat1(lines, bytes.size);
    const sheet = await sheetOfArff(lines, bytes.size, context.warnings);
    return { cells: () => sheet };
  },
};
