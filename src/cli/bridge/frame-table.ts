// A client's X as data. Its columns get their roles, and its cells their values, as a file's do.
// What a file may have and X cannot, such as a title, totals or samples in columns, is not looked for.

import { CvmaError } from "../../core/errors";
import { range } from "../../core/statistics";
import { listed, quote } from "../../core/wording";
import type { Data, RowFault } from "../../dataset/data";
import { type CellRow, rowOfCells } from "../../io/cells/cell-row";
import { HEAD_ROWS, type Sheet } from "../../io/cells/sheet";
import { bodyOf } from "../../io/sheets/body";
import { ChunkBuilder } from "../../io/sheets/chunk-builder";
import { assignRoles, type ColumnRoles } from "../../io/sheets/column-roles";
import { namesOf } from "../../io/sheets/header";
import type { ReadOptions } from "../../io/tables/types";

export interface SentTable {
  readonly rows: number;
  readonly names: readonly string[];
  /** By its place, each column that is not all numbers. Its place in the matrix holds NaN. */
  readonly texts: Readonly<Record<number, readonly (string | null)[]>>;
}

export interface FrameTable extends SentTable {
  /** Row after row. */
  readonly numbers: Float64Array;
}

function rowAt({ names: { length }, texts, numbers }: FrameTable, row: number): CellRow {
  const quickNumber = (place: number): number => numbers[row * length + place];
  return {
    line: row + 2,
    length,
    quickNumber,
    text: (place) =>
      texts[place]?.[row] ?? (Number.isNaN(quickNumber(place)) ? "" : String(quickNumber(place))),
  };
}

export function rolesOf(
  table: FrameTable,
  { layout = {}, columns = [], grids = [] }: Pick<ReadOptions, "layout" | "columns" | "grids">,
): ColumnRoles {
  const row = rowOfCells(1, table.names);
  const below = range(Math.min(table.rows, HEAD_ROWS - 1)).map((place) => rowAt(table, place));
  const marks = { decimal: ".", groups: false } as const;
  const sheet: Sheet = { head: [row, ...below], rest: () => [], marks, notes: [] };
  const header = { row, names: namesOf(row, bodyOf(sheet)), below, notes: [], warnings: [] };
  const roles = assignRoles(sheet, header, {
    layout,
    others: columns,
    grids,
    needsCurve: false,
    mayTurn: false,
    keepBadRows: true,
    isJoined: false,
    asFormat1: layout.rules === undefined,
    metMissing: new Set(),
  });
  // A model keeps these, and must not keep the rows.
  if (roles.curves.length > 0)
    return { ...roles, sheet: { ...sheet, head: [] }, header: { ...header, below: [] } };
  throw new CvmaError(
    "missing-curve",
    `X has no curve: its columns are ${listed(table.names.map(quote), 3)}. A curve is two or more columns whose names are numbers, such as 850 or "nir_850". Rename them, or give an array if they are all points of the curve.`,
  );
}

/** The reader's own words are of a file's lines. */
function faultInX({ row, cause, code }: RowFault): RowFault {
  return { row, cause, code, message: `In row ${row} of X, ${cause}. Correct it, or make it NaN.` };
}

export function dataOf(
  table: FrameTable,
  roles: ColumnRoles,
): Required<Pick<Data, "columns">> & Data {
  const builder = new ChunkBuilder(roles, table.rows, table.rows);
  for (let row = 0; row < table.rows; row++) builder.add(rowAt(table, row), row + 1);
  const { columns, curves, faults = [] } = builder.finish();
  return { columns: Object.fromEntries(columns), curves, faults: faults.map(faultInX) };
}
