// What the formats that are text have in common.

import { parseDecimal } from "../../../core/numbers";
import { quote } from "../../../core/wording";
import { damaged } from "../../bytes/binary";
import { decoderOf } from "../../bytes/encoding";
import { withoutPadding } from "../../bytes/lines";
import { type Bytes, wholeFile } from "../../bytes/source";
import { checkLimit } from "../../errors";
import type { ReadContext } from "../format";
import { checkPoints } from "./scans";

/** All of the file is held as one string. */
const LARGEST_TEXT = 1e8;
/** Of a header's value, no more than this is kept. */
export const LONGEST_VALUE = 1000;

/** The last line is empty if the file ends with a line break. */
export async function allLines(
  format: string,
  bytes: Bytes,
  { dialect }: ReadContext,
): Promise<string[]> {
  const content = await wholeFile(bytes, (size) =>
    checkLimit(size, LARGEST_TEXT, `The ${format} file has`, "byte", "Split it into several."),
  );
  // The encoding bears only on the title, so it gets no note.
  const decode = decoderOf(dialect.encoding, []);
  const text = withoutPadding(decode(content) + decode());
  return text.replace(/^\ufeff/, "").split(/\r\n?|\n/);
}

/** Under either decimal mark. NaN if it is no number. */
export function numberOf(text = ""): number {
  return parseDecimal(text.trim().replace(",", "."));
}

/** Lines of a key, a `mark` and a value. The keys are put in lower case. */
export function fieldsOf(lines: readonly string[], mark: string): Map<string, string> {
  const fields = new Map<string, string>();
  for (const line of lines) {
    const at = line.indexOf(mark);
    if (at < 0) continue;
    const value = line.slice(at + 1, at + 1 + LONGEST_VALUE);
    fields.set(line.slice(0, at).trim().toLowerCase(), value.trim());
  }
  return fields;
}

/** These writers give every row as many decimals, so fewer at the very end mean a cut. */
function endsInsideNumber(lines: readonly string[]): boolean {
  const [before, last] = lines.slice(-2).map((line) => line.slice(-40).trimEnd());
  const decimals = (line: string): number => line.match(/[.,]([\dE+-]*)$/i)?.[1].length ?? 0;
  return Boolean(last) && decimals(last) < decimals(before);
}

const NOT_MEASURED = /^[+-]?(nan|inf|infinity|∞)$/i;

/** The columns at `places`, from the `lines` that end a file. */
export function numberColumns(
  format: string,
  lines: readonly string[],
  places: readonly number[],
  split: (line: string) => string[] = (line) => line.split(/\s+/),
): Float64Array[] {
  const rows = lines.map((line) => line.trim()).filter(Boolean);
  checkPoints(format, rows.length);
  if (endsInsideNumber(lines)) throw damaged(format, "it ends in the middle of a row");
  const columns = places.map(() => new Float64Array(rows.length));
  for (const [row, line] of rows.entries()) {
    const cells = split(line);
    for (const [column, place] of places.entries()) {
      const value = numberOf(cells[place]);
      if (Number.isNaN(value) && !NOT_MEASURED.test(cells[place]?.trim() ?? "")) {
        throw damaged(format, `the row ${quote(line)} lacks a number`);
      }
      columns[column][row] = value;
    }
  }
  return columns;
}
