import { startsWith } from "../../bytes/pieces";
import type { FileFormat } from "../format";

export const workbook: FileFormat = {
  name: "xlsx",
  hasParts: true,
  takes: ["sheet"],
  // Any zip archive, so that one that is no workbook is refused as such.
  matches: (opening) => startsWith(opening, 0x50, 0x4b, 3, 4),
  async read(bytes, context) {
    // Loaded only now, since most files are no workbooks.
    const { readWorkbook } = await import("./read");
    return { cells: await readWorkbook(bytes, context) };
  },
};
