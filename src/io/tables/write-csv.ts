import Papa from "papaparse";
import type { Column } from "../../data/data";
import { invalidTable } from "./errors";
import type { TableCurve } from "./types";

/** What a spreadsheet would run as a formula. A plain signed number is safe. */
const FORMULA = /^(?![+-]?\d+(\.\d+)?$)\s*[=+\-@\t\r]/;

export type NamedColumns = readonly (readonly [string, Column])[];

/** Numbers keep every digit. Text that looks like a formula gets a leading quote. */
export function csvLine(cells: readonly unknown[]): string {
  return `${Papa.unparse([cells], { newline: "\n", escapeFormulae: FORMULA })}\n`;
}

export function* csvRows(columns: NamedColumns): Generator<string> {
  for (let row = 0; row < columns[0][1].length; row++) {
    yield csvLine(columns.map(([, column]) => column[row]));
  }
}

/** One row per sample. Where there are several curves, their headers carry their names. */
export function* cleanTableLines(
  columns: NamedColumns,
  all: readonly TableCurve[],
): Generator<string> {
  const curves = all.map((curve) => {
    if ("grid" in curve) return curve;
    throw invalidTable(
      `The curve ${curve.name} is sparse, so it has no grid to make columns of. Leave out --csv.`,
    );
  });
  const headers = curves.flatMap(({ name, grid }) =>
    grid.map((position) => (curves.length > 1 ? `${name}_${position}` : position)),
  );
  yield csvLine([...columns.map(([name]) => name), ...headers]);
  for (let row = 0; row < curves[0].values.length / curves[0].grid.length; row++) {
    const points = curves.flatMap(({ grid: { length }, values }) =>
      Array.from(values.subarray(row * length, (row + 1) * length), (value) =>
        Number.isNaN(value) ? null : value,
      ),
    );
    yield csvLine([...columns.map(([, column]) => column[row]), ...points]);
  }
}
