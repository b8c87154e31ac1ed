// Whether the first rows of a table can be read before the rest has come.

import { checkCovers } from "../../pca/regrid";
import { numberAt } from "../cells/numbers";
import { cleanText } from "../cells/text";
import { namesAxis } from "./axis-names";
import { hasNumbers } from "./body";
import type { ColumnRoles, CurveColumns } from "./column-roles";
import { isCount, isRegular, liesOn } from "./evidence";
import { areSerial } from "./orientation";
import { isSurelyUnits } from "./under-header";

const LEAST_POINTS = 8;

function covers(given: readonly number[], grid: readonly number[]): boolean {
  try {
    checkCovers(Float64Array.from(given), Float64Array.from(grid), "");
    return true;
  } catch {
    return false;
  }
}

/** Only a second row tells a row of units from a failed scan, and R's row names from a cell too many. */
function needsSecondRow({ sheet, header }: ColumnRoles): boolean {
  if (header.below.length !== 1) return false;
  const [row] = header.below;
  return (
    header.names.length > header.row.length ||
    namesAxis(cleanText(row.text(0))) ||
    (!hasNumbers(sheet, row) && isSurelyUnits(row))
  );
}

/** The top of a table with its samples in columns also passes for rows, so the model's `grids` must agree. */
export function showsRows(roles: ColumnRoles, grids: readonly (readonly number[])[]): boolean {
  const { sheet, header, layout, curves } = roles;
  if (header.axisName !== undefined || layout.time !== undefined || needsSecondRow(roles))
    return false;
  const labels = header.below.map((row) => numberAt(row, 0, sheet.marks)).filter(Number.isFinite);
  const mayBePoints = labels.length > 0 && grids.some((grid) => liesOn(grid, labels));
  function isCurve({ grid: own }: CurveColumns): boolean {
    const isAsLong = (grid: readonly number[]): boolean => grid.length === own.length;
    if (grids.some((grid) => covers(own, grid) && (isAsLong(grid) || !isCount(own)))) return true;
    // Plainly a curve, though on another grid. If the model cannot take it, that is best said at once.
    if (mayBePoints) return false;
    if (header.isMadeUp) return grids.some(isAsLong);
    return own.length >= LEAST_POINTS && isRegular(own) && !areSerial(own);
  }
  return layout.samples === "rows" || curves.some(isCurve);
}
