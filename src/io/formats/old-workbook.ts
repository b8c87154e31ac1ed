import { startsWith } from "../bytes/pieces";
import { invalidTable } from "../errors";
import type { FileFormat } from "./format";

/** Known only to be refused by name, so that it is never guessed at as text. */
export const oldWorkbook: FileFormat = {
  name: "xls",
  matches: (opening) => startsWith(opening, 0xd0, 0xcf, 0x11, 0xe0),
  async read() {
    throw invalidTable(
      "The file is an old xls workbook, one with a password, or a JASCO or Shimadzu file. Save it as xlsx with no password, or as CSV.",
    );
  },
};
