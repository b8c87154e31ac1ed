import Papa from "papaparse";
import type { Column } from "../../data/data";

/** What a spreadsheet would run as a formula. A plain signed number is safe. */
const FORMULA = /^(?![+-]?\d+(\.\d+)?$)\s*[=+\-@\t\r]/;

export type NamedColumns = readonly (readonly [string, Column])[];

/** Numbers keep every digit. Text that looks like a formula gets a leading quote. */
export function csvLine(cells: readonly unknown[]): string {
  return `${Papa.unparse([cells], { newline: "\n", escapeFormulae: FORMULA })}\n`;
}

export function* csvRows(columns: NamedColumns): Generator<string> {
  for (let row = 0; row < columns[0][1].length; row++) {
    yield csvLine(columns.map(([, column]) => (Number.isNaN(column[row]) ? null : column[row])));
  }
}
