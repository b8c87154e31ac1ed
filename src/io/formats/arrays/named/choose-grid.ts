// Which array is the grid, and so whether the samples are the matrix's rows or its columns.

import { parseDecimal } from "../../../../base/numbers";
import { counted, quote } from "../../../../base/wording";
import type { Dialect } from "../../../../data/layout";
import { invalidTable } from "../../../errors";
import {
  arraysCalled,
  isVector,
  listArrays,
  type Matrix,
  type NamedArray,
  ownName,
  parentOf,
} from "./named-array";

const AXIS_NAME = /wave|lambda|freq|shift|axis|grid|ppm|(^|_)(wl|wn|wv|wvl|nm|cm)s?(\d|_|$)/i;
/** These may be in order too, but say something of each sample. */
const SAMPLE_NAME = /^y|^(ids?|index)$|sample|conc|class|label|target|response/i;

export interface Grid {
  readonly positions: Float64Array;
  /** The array that holds it, which is the matrix itself for a DataSet's axis. */
  readonly source: NamedArray;
  /** Whether it runs down the rows, so that each sample is a column. */
  readonly isTurned: boolean;
}

/** Some toolboxes keep the grid as text. */
function asNumbers(texts: readonly string[]): Float64Array {
  return Float64Array.from(texts, parseDecimal);
}

function positionsOf(array: NamedArray): Float64Array | undefined {
  if (array.kind === "unreadable") return undefined;
  if (array.kind === "texts") return asNumbers(array.values);
  return array.dataSet?.axis ?? (isVector(array) ? array.values : undefined);
}

function stepsOf(positions: Float64Array): Float64Array {
  return positions.subarray(1).map((position, k) => position - positions[k]);
}

function isMonotone(positions: Float64Array): boolean {
  const steps = stepsOf(positions);
  return steps.length > 0 && (steps.every((step) => step > 0) || steps.every((step) => step < 0));
}

/** An instrument's steps change slowly, bar a gap or two. Sorted measurements' steps do not. */
function isSteady(positions: Float64Array): boolean {
  const steps = stepsOf(positions);
  const jumps = steps.filter((step, k) => k > 0 && Math.abs(step / steps[k - 1] - 1) > 0.5);
  return jumps.length <= steps.length / 10;
}

function isCount(positions: Float64Array): boolean {
  const [first] = positions;
  return (first === 0 || first === 1) && positions.every((position, k) => position === first + k);
}

/** Whether an array is a grid on its own evidence, whatever the matrix. */
export function isNamedLikeGrid(array: NamedArray): boolean {
  return AXIS_NAME.test(ownName(array));
}

export function isInOrder(array: NamedArray): boolean {
  const positions = positionsOf(array);
  return positions !== undefined && isMonotone(positions);
}

/** The array as the matrix's grid, if its length fits a way round that is allowed. */
function fitted(source: NamedArray, matrix: Matrix, { samples }: Dialect): Grid | undefined {
  const positions = positionsOf(source);
  if (positions?.length === matrix.columns && samples !== "columns") {
    return { positions, source, isTurned: false };
  }
  const mayTurn = samples === "columns" || (samples === undefined && !matrix.dataSet);
  if (positions?.length === matrix.rows && mayTurn) return { positions, source, isTurned: true };
  return undefined;
}

/** How likely a vector that fits is to be the grid. At 0 it is not. */
function likelihood({ positions, source, isTurned }: Grid, matrix: Matrix): number {
  const isNear = parentOf(source) === parentOf(matrix) ? 0.5 : 0;
  // Where detectors overlap, a grid steps back. Only its name can then vouch for it.
  if (isNamedLikeGrid(source)) return positions.every(Number.isFinite) ? 3 + isNear : 0;
  if (!isMonotone(positions) || SAMPLE_NAME.test(ownName(source))) return 0;
  const isStrong = isSteady(positions) && !isCount(positions);
  // Turning a matrix by mistake is the worse error, so it takes more evidence.
  if (isTurned && !(isStrong && matrix.rows >= matrix.columns)) return 0;
  return (isStrong ? 2 : 1) + isNear;
}

function givenGrid(arrays: readonly NamedArray[], matrix: Matrix, dialect: Dialect): Grid {
  const name = dialect.grid ?? "";
  const named = arraysCalled(arrays, name, "--grid");
  const grid = named.length === 1 ? fitted(named[0], matrix, dialect) : undefined;
  if (grid?.positions.every(Number.isFinite)) return grid;
  const points = dialect.samples === "columns" ? matrix.rows : matrix.columns;
  throw invalidTable(
    `The grid of ${quote(matrix.name)} must be a vector of ${counted(points, "number")}, and ${quote(name)} is not. ` +
      `The file has ${listArrays(arrays)}. See --grid and --samples.`,
  );
}

function ownGrid(matrix: Matrix, { samples }: Dialect): Grid | undefined {
  if (!matrix.dataSet || samples === "columns") return undefined;
  const { axis, columnNames = [] } = matrix.dataSet;
  const labels = asNumbers(columnNames);
  const positions = axis ?? (isMonotone(labels) ? labels : undefined);
  return positions && { positions, source: matrix, isTurned: false };
}

export function chooseGrid(
  arrays: readonly NamedArray[],
  matrix: Matrix,
  dialect: Dialect,
): Grid | undefined {
  if (dialect.grid !== undefined) return givenGrid(arrays, matrix, dialect);
  const own = ownGrid(matrix, dialect);
  if (own) return own;

  // Another DataSet's axis is its own affair.
  const scored = arrays
    .filter((array) => array !== matrix && !(array.kind === "numbers" && array.dataSet))
    .flatMap((array) => fitted(array, matrix, dialect) ?? [])
    .map((grid) => ({ grid, score: likelihood(grid, matrix) }))
    .filter(({ score }) => score > 0)
    .sort((a, b) => b.score - a.score);
  const tied = scored.filter(({ score }) => score === scored[0].score).map(({ grid }) => grid);
  const isLikeFirst = ({ positions }: Grid): boolean =>
    positions.length === tied[0].positions.length &&
    positions.every((position, k) => position === tied[0].positions[k]);
  if (tied.every(isLikeFirst)) return tied[0];
  const rivals = listArrays(tied.map(({ source }) => source));
  throw invalidTable(
    `Several arrays could be the grid of ${quote(matrix.name)}: ${rivals}. Pick one with --grid.`,
  );
}
