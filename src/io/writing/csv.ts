import Papa from "papaparse";

/** What a spreadsheet would run as a formula. A plain signed number is safe. */
const FORMULA = /^(?![+-]?\d+(\.\d+)?$)\s*[=+\-@\t\r]/;

/** A list is one cell, with a bar between its items. */
export type OutputColumn = ArrayLike<number | string | null | readonly string[]>;
export type NamedColumns = readonly (readonly [string, OutputColumn])[];

function cellOf(value: OutputColumn[number]): unknown {
  if (Array.isArray(value)) return value.join("|");
  return Number.isNaN(value) ? null : value;
}

/** Numbers keep every digit. Text that looks like a formula gets a leading quote. */
export function csvLine(cells: readonly unknown[]): string {
  return `${Papa.unparse([cells], { newline: "\n", escapeFormulae: FORMULA })}\n`;
}

export function* csvRows(columns: NamedColumns): Generator<string> {
  for (let row = 0; row < columns[0][1].length; row++) {
    yield csvLine(columns.map(([, column]) => cellOf(column[row])));
  }
}
