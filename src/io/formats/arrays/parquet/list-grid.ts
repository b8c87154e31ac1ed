// A list that is the same in every row is the grid of the other lists of its length.

import type { Words } from "../../../../core/remedies";
import { quote } from "../../../../core/wording";
import { isAxisName, isMonotone, isSteady } from "../positions";
import type { TableColumn } from "./columns";

/** A leaf's columns: one, or one for each place in a list. */
export interface Family {
  readonly name: string;
  readonly columns: readonly TableColumn[];
}

function isConstant({ cell }: TableColumn, rows: number): boolean {
  for (let row = 1; row < rows; row++) if (cell(row) !== cell(0)) return false;
  return true;
}

function positionsOf({ columns }: Family): Float64Array {
  return Float64Array.from(columns, ({ cell }) => Number(cell(0)));
}

function couldBeGrid(family: Family, rows: number): boolean {
  const positions = positionsOf(family);
  // In a single row, every list is constant.
  const isVouchedFor = rows > 1 || isAxisName(family.name) || isSteady(positions);
  return (
    isVouchedFor && isMonotone(positions) && family.columns.every((one) => isConstant(one, rows))
  );
}

export function withListGrid(
  families: readonly Family[],
  rows: number,
  notes: Words[],
): TableColumn[] {
  const possible = families.filter((family) => couldBeGrid(family, rows));
  const grids = possible.length > 1 ? possible.filter(({ name }) => isAxisName(name)) : possible;
  const [grid] = grids;
  const isOnGrid = (family: Family): boolean =>
    family !== grid && family.columns.length === grid.columns.length;
  if (grids.length !== 1 || !families.some(isOnGrid)) {
    return families.flatMap(({ columns }) => columns);
  }
  notes.push(`The grid is ${quote(grid.name)}, which is the same in every row.`);
  const positions = positionsOf(grid);
  return families.flatMap((family) => {
    if (!isOnGrid(family)) return family === grid ? [] : family.columns;
    return family.columns.map(({ cell }, k) => ({ name: `${family.name}_${positions[k]}`, cell }));
  });
}
