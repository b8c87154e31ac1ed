// What was understood of a table, for `cvma inspect` and the app.

import { counted, listed, quote, shortPosition } from "../../core/wording";
import { holdsNumbers } from "../../dataset/columns";
import type { Column, Units } from "../../dataset/data";
import type { TableCurve } from "../samples/types";
import type { Table } from "./types";

export interface CurveOutline {
  name: string;
  units?: Units;
  /** Of the grid or, for a sparse curve, the distinct times. */
  points: number;
  from: number | null;
  to: number | null;
  sparse: boolean;
  /** How many rows lack a point of the grid. */
  rowsWithGaps: number;
}

export function curvesOf({ curves }: Table): TableCurve[] {
  return [curves].flat();
}

export function outlineCurve(curve: TableCurve): CurveOutline {
  const sparse = "times" in curve;
  const grid = sparse
    ? [...new Set(curve.times.flatMap((times) => Array.from(times)))].sort((a, b) => a - b)
    : curve.grid;
  let rowsWithGaps = 0;
  for (let at = 0; !sparse && at < curve.values.length; at += grid.length) {
    if (curve.values.subarray(at, at + grid.length).includes(NaN)) rowsWithGaps++;
  }
  return {
    name: curve.name,
    ...(!sparse && curve.units && { units: curve.units }),
    points: grid.length,
    from: grid[0] ?? null,
    to: grid.at(-1) ?? null,
    sparse,
    rowsWithGaps,
  };
}

export function describeCurve({
  name,
  units = {},
  points,
  from,
  to,
  sparse,
  rowsWithGaps,
}: CurveOutline): string {
  const what = sparse
    ? `is sparse, at ${counted(points, "different time")}`
    : `has ${counted(points, "point")}`;
  const [ofGrid, ofValues] = [
    units.grid ? ` ${units.grid}` : "",
    units.values ? `, in ${units.values}` : "",
  ];
  // Times, and whole numbers such as 20240111, need every digit.
  const [first, last] = [from, to].map((end) =>
    sparse || !end || Number.isInteger(end) ? end : shortPosition(end),
  );
  const gaps = rowsWithGaps > 0 ? `, with gaps in ${counted(rowsWithGaps, "row")}` : "";
  return `The curve${name ? ` ${quote(name)}` : ""} ${what} from ${first} to ${last}${ofGrid}${ofValues}${gaps}.`;
}

export function describeColumn(column: Column, isId: boolean): string {
  const cells = Array.from(column);
  const known = cells.filter((cell) => cell !== null && cell !== "");
  const texts = [...new Set(known.filter((cell) => typeof cell === "string"))];
  const missing = known.length < cells.length ? `; ${cells.length - known.length} missing` : "";
  if (known.length === 0) return "empty";
  if (isId || !holdsNumbers(column))
    return `${isId ? "id" : "text"}, ${counted(texts.length, "value")}: ${listed(texts.map(quote), 3)}${missing}`;
  const numbers = Float64Array.from(known.filter((cell) => typeof cell === "number")).sort();
  const mixed = texts.length > 0 ? `; also the text ${listed(texts.map(quote), 3)}` : "";
  return `numbers from ${numbers[0]} to ${numbers[numbers.length - 1]}${missing}${mixed}`;
}
