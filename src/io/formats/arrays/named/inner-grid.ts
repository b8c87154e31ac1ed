// A grid that is the matrix's own first row or column, as in a table saved without its header.

import { range } from "../../../../core/statistics";
import type { Dialect } from "../../../../options/layout";
import { isCount, isEven, isSteady } from "../positions";
import { isVector, type Matrix, type NamedArray, transposed } from "./named-array";
import { askOrientation, countDescribing, weighOrientation } from "./orientation";

/** Fewer numbers may be in order by chance. */
const FEWEST_POINTS = 6;
const MOST_COMPARED = 20;

export interface InnerGrid {
  readonly positions: Float64Array;
  /** The rest of the matrix, with a row for each sample. */
  readonly curves: Matrix;
  /** Whether the grid is the first column, so that each sample is a column. */
  readonly isTurned: boolean;
}

function regularity(line: Float64Array): number {
  return Number(isSteady(line)) + Number(isEven(line));
}

function lineOf({ rows, columns, values }: Matrix, place: number, isColumn: boolean): Float64Array {
  if (!isColumn) return values.subarray(place * columns, (place + 1) * columns);
  return new Float64Array(rows).map((_, row) => values[row * columns + place]);
}

/** A curve may rise steadily too, but then so do those after it. */
function startsWithGrid(matrix: Matrix, isColumn: boolean): boolean {
  const lines = isColumn ? matrix.columns : matrix.rows;
  const [first, ...later] = range(Math.min(lines, MOST_COMPARED)).map((place) =>
    lineOf(matrix, place, isColumn),
  );
  // Beside several columns, a count is likelier the samples' numbers.
  if (first.length < FEWEST_POINTS || (isColumn && lines > 2 && isCount(first))) return false;
  return later.every((line) => regularity(line) < regularity(first));
}

function split(matrix: Matrix, isTurned: boolean): InnerGrid {
  const upright = isTurned ? transposed(matrix) : matrix;
  const { rows, columns, values } = upright;
  const curves = { ...upright, rows: rows - 1, values: values.subarray(columns) };
  return { positions: values.subarray(0, columns), curves, isTurned };
}

/** `others` are the file's other arrays. */
export function findInnerGrid(
  matrix: Matrix,
  others: readonly NamedArray[],
  { samples }: Dialect,
): InnerGrid | undefined {
  if (matrix.dataSet || isVector(matrix)) return undefined;
  const areRowsSamples = countDescribing(others, matrix.rows) > 0;
  if (samples !== "columns" && !areRowsSamples && startsWithGrid(matrix, false)) {
    return split(matrix, false);
  }
  if (samples === "rows" || !startsWithGrid(matrix, true)) return undefined;
  const inner = split(matrix, true);
  const orientation = samples ?? weighOrientation(transposed(inner.curves), 1, others);
  if (orientation === "doubtful") throw askOrientation(matrix, "the first");
  return orientation === "columns" ? inner : undefined;
}
