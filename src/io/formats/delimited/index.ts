import type { Dialect } from "../../../options/layout";
import { linesOf } from "../../bytes/lines";
import type { Bytes } from "../../bytes/source";
import type { FileContent, FileFormat, ReadContext } from "../format";
import { type HeldLines, holdHead } from "./head";
import { sheetOfLines } from "./sheet-of-lines";
import { prepareFor } from "./splitter";

export function readLines(bytes: Bytes, { dialect, notes }: ReadContext): Promise<HeldLines> {
  return holdHead(linesOf(bytes, dialect.encoding, notes), dialect.skip ?? 0);
}

/** `fixed` is what the format settles, whatever the user says. */
export async function cellsOfLines(
  lines: HeldLines,
  size: number | undefined,
  fixed: Dialect = {},
  asFormat1 = false,
): Promise<FileContent> {
  await prepareFor(lines.head);
  return { cells: (dialect) => sheetOfLines(lines, size, { ...dialect, ...fixed }, asFormat1) };
}

export const delimitedText: FileFormat = {
  name: "delimited text",
  matches: () => true,
  async read(bytes, context) {
    return cellsOfLines(await readLines(bytes, context), bytes.size, {}, context.asFormat1);
  },
};
