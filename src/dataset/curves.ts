// The data's curves, with their dimensions checked. Their values stay where the user has them.

import { checkOptions, isRecord, text } from "../core/checks";
import { createMatrix, type Matrix, rowOf } from "../core/matrix";
import { isMissing, isUsable, unusableValue } from "../core/numbers";
import { counted, quote } from "../core/wording";
import { type Data, invalidData, isArrayLike, type Units } from "./data";

export interface DenseSource {
  readonly kind: "dense";
  readonly name: string;
  readonly units?: Units;
  readonly rows: number;
  /** Ascending. */
  readonly grid: Float64Array;
  /** For each point of `grid`, its place in the user's rows. Absent if they ascend already. */
  readonly order?: Int32Array;
  readonly values: ArrayLike<unknown>;
  readonly isFlat: boolean;
}

export interface SparseSource {
  readonly kind: "sparse";
  readonly name: string;
  readonly rows: number;
  readonly times: ArrayLike<unknown>;
  readonly values: ArrayLike<unknown>;
}

export type CurveSource = DenseSource | SparseSource;

/** The points of one curve that are not missing, in ascending order. */
export interface Observed {
  readonly times: Float64Array;
  readonly values: Float64Array;
}

export function theCurve(name: string): string {
  return name ? `the curve ${quote(name)}` : "the curve";
}

function readGrid(given: unknown): Pick<DenseSource, "grid" | "order"> {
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

function readUnits(units: unknown): Units | undefined {
  return units === undefined
    ? undefined
    : checkOptions<Units>(units, { grid: text, values: text }, " of a curve's units");
}

function sourceOf(curve: unknown): CurveSource {
  if (!isRecord(curve) || (curve.grid === undefined) === (curve.times === undefined)) {
    throw invalidData("Give each curve as {grid, values} or, if it is sparse, as {times, values}.");
  }
  const { name = "", times, values } = curve;
  if (typeof name !== "string") throw invalidData("A curve's name must be text.");
  if (times !== undefined) {
    if (!Array.isArray(times) || !Array.isArray(values) || times.length !== values.length) {
      throw invalidData("A sparse curve's times and values must each have an array for every row.");
    }
    return { kind: "sparse", name, rows: times.length, times, values };
  }
  const { grid, order } = readGrid(curve.grid);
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
  return { kind: "dense", name, units: readUnits(curve.units), rows, grid, order, values, isFlat };
}

/** At least one, and all with the same rows. */
export function findCurves({ curves }: Data): CurveSource[] {
  const sources = Array.isArray(curves) ? Array.from(curves, sourceOf) : [sourceOf(curves)];
  if (sources.length === 0)
    throw invalidData("The data has no curve. Give it as curves: {grid, values}.");
  for (let index = 1; index < sources.length; index++) {
    const { name, rows } = sources[index];
    if (sources.findIndex((other) => other.name === name) < index) {
      throw invalidData(`Two curves have the name ${quote(name)}. Give each a name of its own.`);
    }
    if (rows !== sources[0].rows) {
      throw invalidData(
        `The first curve has ${counted(sources[0].rows, "row")}, but ${theCurve(name)} has ${rows}. ` +
          "Give every curve for every row.",
      );
    }
  }
  return sources;
}

function arrayAt(
  rows: ArrayLike<unknown>,
  row: number,
  name: string,
  length?: number,
): ArrayLike<unknown> {
  const cells = rows[row];
  const place = (): string => `Row ${row + 1} of ${theCurve(name)}`;
  if (!isArrayLike(cells))
    throw invalidData(`${place()} is ${quote(cells)}. Give an array of numbers.`, row + 1);
  if (length !== undefined && cells.length !== length) {
    const how = cells.length < length ? "stops before" : "runs on to";
    throw invalidData(
      `${place()} ${how} column ${Math.min(cells.length, length) + 1}: ` +
        `it has ${counted(cells.length, "value")} for ${length} points. Give one for each point.`,
      row + 1,
    );
  }
  return cells;
}

/** Fills `target` with a checked copy of one row, on the ascending grid, and returns it. */
export function copyRow(source: DenseSource, row: number, target: Float64Array): Float64Array {
  const { name, grid, order, isFlat } = source;
  const cells = isFlat ? source.values : arrayAt(source.values, row, name, grid.length);
  const start = isFlat ? row * grid.length : 0;
  for (let point = 0; point < grid.length; point++) {
    const column = order ? order[point] : point;
    const value = cells[start + column];
    if (!isUsable(value) && !isMissing(value)) {
      const place = `Row ${row + 1} of ${theCurve(name)}, at ${grid[point]} (column ${column + 1}),`;
      throw unusableValue(value, place, row + 1);
    }
    target[point] = typeof value === "number" ? value : NaN;
  }
  return target;
}

/** A checked copy of some rows, on the ascending grid, with NaN where a point is missing. */
export function copyRows(source: DenseSource, rows: ArrayLike<number>): Matrix {
  const matrix = createMatrix(rows.length, source.grid.length);
  for (let i = 0; i < rows.length; i++) copyRow(source, rows[i], rowOf(matrix, i));
  return matrix;
}

/** The user's own array as a matrix, unchecked, if it is laid out as we need it. */
export function borrowRows(source: CurveSource): Matrix | undefined {
  if (source.kind === "sparse" || source.order || !(source.values instanceof Float64Array))
    return undefined;
  return { rows: source.rows, columns: source.grid.length, values: source.values };
}

export function observedOn(grid: Float64Array, curve: Float64Array): Observed {
  const isSeen = (_: number, point: number): boolean => !Number.isNaN(curve[point]);
  return { times: grid.filter(isSeen), values: curve.filter(isSeen) };
}

export function observedIn(source: CurveSource, row: number): Observed {
  if (source.kind === "dense") return observedOn(source.grid, copyRows(source, [row]).values);
  const times = arrayAt(source.times, row, source.name);
  const values = arrayAt(source.values, row, source.name, times.length);
  const points: number[][] = [];
  for (let i = 0; i < times.length; i++) {
    if (isMissing(values[i])) continue;
    const pair = [times[i], values[i]];
    if (!pair.every(isUsable)) {
      const [what, bad] = isUsable(times[i]) ? ["value", values[i]] : ["time", times[i]];
      throw unusableValue(
        bad,
        `Row ${row + 1} of ${theCurve(source.name)}, at its ${what} ${i + 1},`,
        row + 1,
      );
    }
    points.push(pair);
  }
  points.sort((a, b) => a[0] - b[0]);
  return {
    times: Float64Array.from(points, ([time]) => time),
    values: Float64Array.from(points, ([, value]) => value),
  };
}

/** With a smaller share of a dense curve's points, a row says little but the mean. */
export const LEAST_SEEN = 0.1;

/** Whether a row has no value or, of a dense curve, under this share of its points. */
export function hasTooFewValues(source: CurveSource, row: number, share: number): boolean {
  const isFlat = source.kind === "dense" && source.isFlat;
  const cells = isFlat ? source.values : arrayAt(source.values, row, source.name);
  const length = isFlat ? source.grid.length : cells.length;
  const start = isFlat ? row * length : 0;
  let wanted = source.kind === "dense" ? Math.max(1, share * length) : 1;
  for (let at = start; at < start + length && wanted > 0; at++) {
    if (!isMissing(cells[at])) wanted--;
  }
  return wanted > 0;
}
