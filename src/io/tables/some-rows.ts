import type { GridCurve } from "../samples/types";
import { cleanTableLines } from "../writing/clean-table";
import { csvLine, csvRows, type NamedColumns } from "../writing/csv";
import { curvesOf } from "./describe";
import type { Table } from "./types";

function curveAt(curve: GridCurve, places: readonly number[]): GridCurve {
  const { length } = curve.grid;
  const values = new Float64Array(places.length * length);
  places.forEach((place, row) => {
    values.set(curve.values.subarray(place * length, (place + 1) * length), row * length);
  });
  return { ...curve, values };
}

/** Some rows as a clean table, after the columns `leading`. A sparse curve has no columns to write. */
export function* someRowsLines(
  table: Table,
  places: readonly number[],
  leading: NamedColumns,
): Generator<string> {
  const own = Object.entries(table.columns).map(
    ([name, column]) => [name, places.map((place) => column[place])] as const,
  );
  const columns = [...leading, ...own];
  const curves = curvesOf(table).flatMap((curve) =>
    "grid" in curve ? curveAt(curve, places) : [],
  );
  if (curves.length > 0) {
    yield* cleanTableLines(columns, curves);
  } else {
    yield csvLine(columns.map(([name]) => name));
    yield* csvRows(columns);
  }
}
