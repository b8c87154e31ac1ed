import Papa from "papaparse";
import { rowOf } from "../../bindings/matrix";
import { copyRows, findCurve } from "../input/curves";
import type { Column, Data } from "../input/data";

/** What a spreadsheet would run as a formula. A plain signed number is safe. */
const FORMULA = /^(?![+-]?\d+(\.\d+)?$)\s*[=+\-@\t\r]/;

export type NamedColumns = readonly (readonly [string, Column])[];

/** Numbers keep every digit. Text that looks like a formula gets a leading quote. */
export function csvLine(cells: readonly unknown[]): string {
  return `${Papa.unparse([cells], { newline: "\n", escapeFormulae: FORMULA })}\n`;
}

export function* csvLines(columns: NamedColumns): Generator<string> {
  yield csvLine(columns.map(([name]) => name));
  for (let row = 0; row < columns[0][1].length; row++) {
    yield csvLine(columns.map(([, column]) => column[row]));
  }
}

export function* cleanTableLines(data: Data): Generator<string> {
  const columns = Object.entries(data.columns ?? {});
  const curve = findCurve(data);
  yield csvLine([...columns.map(([name]) => name), ...curve.grid]);
  for (let row = 0; row < curve.rows; row++) {
    yield csvLine([
      ...columns.map(([, column]) => column[row]),
      ...rowOf(copyRows(curve, [row]), 0),
    ]);
  }
}
