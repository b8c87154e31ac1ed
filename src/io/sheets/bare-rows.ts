// Rows with no header, for a model whose points are numbered. It knows how long a row is, so a bad
// one near the top cannot pass for the header, or set the width of the rest.

import { between } from "../../core/statistics";
import { type CellRow, cellsOf } from "../cells/cell-row";
import { numberAt } from "../cells/numbers";
import type { Sheet } from "../cells/sheet";
import { COMMENT } from "../cells/text";
import { hasNumbers, isWordAt } from "./body";
import type { Wishes } from "./column-roles";
import { isCount, isEvenlySpaced, runsOneWay } from "./evidence";
import { usedLength } from "./header";

const LEAST_POINTS = 8;

export interface BareRows {
  /** The first row's place in the head. */
  readonly start: number;
  /** The columns of the curve. */
  readonly places: readonly number[];
}

/** Nothing unless at least half the rows are a curve alone, or a name and a curve. */
export function bareRowsOf(
  sheet: Sheet,
  { grids, layout, isJoined }: Wishes,
): BareRows | undefined {
  const [grid] = grids;
  if (grids.length !== 1 || grid.length < LEAST_POINTS || grid[0] !== 1 || !isCount(grid))
    return undefined;
  if (isJoined || layout.skip !== undefined || layout.samples === "columns") return undefined;
  const { head, marks } = sheet;
  const isRow = (row: CellRow): boolean => row.length >= LEAST_POINTS && !COMMENT.test(row.text(0));
  const measured = head.filter((row) => isRow(row) && hasNumbers(sheet, row));
  for (const from of [0, 1]) {
    const places = between(from, from + grid.length);
    const fitting = measured.filter(
      (row) => usedLength(row) === from + grid.length && isWordAt(sheet, row, 0) === (from === 1),
    );
    if (fitting.length === 0 || fitting.length < measured.length / 2) continue;
    const mayBeHeader = (row: CellRow): boolean => {
      if (row.length < grid.length) return false;
      const values = places.map((place) => numberAt(row, place, marks)).filter(Number.isFinite);
      if (values.length < LEAST_POINTS) return new Set(cellsOf(row)).size > row.length / 2;
      return runsOneWay(values) || isEvenlySpaced(values);
    };
    const start = head.findIndex(isRow);
    const top = head.slice(start, head.indexOf(fitting[0]) + 1);
    return top.some(mayBeHeader) ? undefined : { start, places };
  }
  return undefined;
}
