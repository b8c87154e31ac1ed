import Papa from "papaparse";
import type { Column } from "../input/data";

/** What a spreadsheet would run as a formula. A plain signed number is safe. */
const FORMULA = /^(?![+-]?\d+(\.\d+)?$)\s*[=+\-@\t\r]/;

/** CSV with numbers at full precision. Text that looks like a formula gets a leading quote. */
export function writeCsv(columns: readonly (readonly [string, Column])[]): string {
  const lines: unknown[][] = [columns.map(([name]) => name)];
  for (let row = 0; row < columns[0][1].length; row++) {
    lines.push(columns.map(([, column]) => column[row]));
  }
  return `${Papa.unparse(lines, { newline: "\n", escapeFormulae: FORMULA })}\n`;
}
