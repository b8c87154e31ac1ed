import { createMatrix, type Matrix } from "../../bindings/matrix";
import { isRecord } from "./checks";
import { type Data, invalidData, isArrayLike } from "./data";
import { isUsable, LARGEST_VALUE, unusableValue } from "./numbers";
import { counted, quote } from "./wording";

/** A curve whose shape has been checked. Its values stay where the user has them. */
export interface CurveSource {
  readonly name: string;
  readonly rows: number;
  /** Ascending. */
  readonly grid: Float64Array;
  /** For each point of `grid`, its place in the user's rows. Absent if they ascend already. */
  readonly order?: Int32Array;
  readonly values: ArrayLike<unknown>;
  readonly isFlat: boolean;
}

function readGrid(given: unknown): Pick<CurveSource, "grid" | "order"> {
  if (!isArrayLike(given) || given.length < 2) {
    throw invalidData("A curve's grid must be an array of at least 2 numbers.");
  }
  const grid = new Float64Array(given.length);
  let ascends = true;
  for (let point = 0; point < grid.length; point++) {
    const position = given[point];
    if (!isUsable(position)) {
      throw invalidData(`Point ${point + 1} of the grid is ${quote(position)}. Give a number.`);
    }
    grid[point] = position;
    if (point > 0 && position <= grid[point - 1]) ascends = false;
  }
  if (ascends) return { grid };

  const order = Int32Array.from(grid.keys()).sort((a, b) => grid[a] - grid[b]);
  grid.sort();
  const repeated = grid.find((position, point) => position === grid[point - 1]);
  if (repeated !== undefined) {
    throw invalidData(`The grid has the position ${repeated} twice. Keep one, or average them.`);
  }
  return { grid, order };
}

function onlyCurve({ curves }: Data): Record<string, unknown> {
  const list: unknown[] = Array.isArray(curves) ? curves : [curves];
  const [curve] = list;
  if (!isRecord(curve) || curve.grid === undefined) {
    throw invalidData("The data has no curve on a grid. Give it as curves: {grid, values}.");
  }
  if (list.length > 1) {
    throw invalidData(`The data has ${list.length} curves for each row, and a model takes one.`);
  }
  return curve;
}

export function findCurve(data: Data): CurveSource {
  const { name = "", grid: givenGrid, values } = onlyCurve(data);
  if (typeof name !== "string") throw invalidData("A curve's name must be text.");
  const { grid, order } = readGrid(givenGrid);
  if (!isArrayLike(values)) {
    throw invalidData("A curve's values must be an array of rows, or one Float64Array.");
  }
  const isFlat = ArrayBuffer.isView(values);
  const rows = isFlat ? values.length / grid.length : values.length;
  if (!Number.isInteger(rows)) {
    throw invalidData(
      `The curve has ${counted(values.length, "value")}, which do not make whole rows of ` +
        `${grid.length} points. Check the grid.`,
    );
  }
  return { name, rows, grid, order, values, isFlat };
}

function checkedRow({ values, grid }: CurveSource, row: number): ArrayLike<unknown> {
  const cells = values[row];
  if (!isArrayLike(cells)) {
    throw invalidData(`Row ${row + 1} of the curve is ${quote(cells)}. Give an array of numbers.`);
  }
  if (cells.length !== grid.length) {
    const place = cells.length < grid.length ? "stops before" : "runs on to";
    throw invalidData(
      `Row ${row + 1} of the curve ${place} column ${Math.min(cells.length, grid.length) + 1}: ` +
        `it has ${counted(cells.length, "value")} for ${grid.length} grid points. ` +
        "Give one for each point.",
    );
  }
  return cells;
}

function copyRow(source: CurveSource, row: number, target: Float64Array, at: number): void {
  const { grid, order, isFlat } = source;
  const cells = isFlat ? source.values : checkedRow(source, row);
  const start = isFlat ? row * grid.length : 0;
  for (let point = 0; point < grid.length; point++) {
    const column = order ? order[point] : point;
    const value = cells[start + column];
    if (!isUsable(value)) {
      const place = `Row ${row + 1} of the curve, at ${grid[point]} (column ${column + 1}),`;
      throw unusableValue(value, place);
    }
    target[at + point] = value;
  }
}

/** A checked copy of some rows, on the ascending grid. */
export function copyRows(source: CurveSource, rows: ArrayLike<number>): Matrix {
  const matrix = createMatrix(rows.length, source.grid.length);
  for (let i = 0; i < rows.length; i++) copyRow(source, rows[i], matrix.values, i * matrix.columns);
  return matrix;
}

/** The user's own array as a matrix, unchecked, if it is laid out as we need it. */
export function borrowRows({ values, order, rows, grid }: CurveSource): Matrix | undefined {
  if (order || !(values instanceof Float64Array)) return undefined;
  return { rows, columns: grid.length, values };
}

function allUsable(values: Float64Array): boolean {
  for (let i = 0; i < values.length; i++) {
    if (!(Math.abs(values[i]) <= LARGEST_VALUE)) return false;
  }
  return true;
}

/** The rows `kept`, checked, and copied only if they must be. */
export function readRows(source: CurveSource, kept: Int32Array): Matrix {
  const borrowed = kept.length === source.rows ? borrowRows(source) : undefined;
  return borrowed && allUsable(borrowed.values) ? borrowed : copyRows(source, kept);
}
