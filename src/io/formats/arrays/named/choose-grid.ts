// Which array is the grid, and so whether the samples are the matrix's rows or its columns.

import { parseDecimal } from "../../../../core/numbers";
import { option, say } from "../../../../core/remedies";
import { counted, quote } from "../../../../core/wording";
import type { Dialect } from "../../../../options/layout";
import { choicesOf, invalidTable } from "../../../errors";
import { isAxisName, isCount, isMonotone, isSteady, runsOneWay } from "../positions";
import {
  arraysCalled,
  isVector,
  listArrays,
  type Matrix,
  type NamedArray,
  ownName,
  parentOf,
} from "./named-array";
import {
  askOrientation,
  type Orientation,
  smoothnessOfColumns,
  weighOrientation,
} from "./orientation";

/** These may be in order too, but say something of each sample. */
const SAMPLE_NAME = /^y|^(ids?|index)$|sample|conc|class|label|target|response/i;
/** So many steady steps are seldom a series of samples. */
const MANY_POINTS = 100;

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

/** Whether an array is a grid on its own evidence, whatever the matrix. */
export function isNamedLikeGrid(array: NamedArray): boolean {
  const positions = positionsOf(array);
  return isAxisName(ownName(array)) && positions !== undefined && runsOneWay(positions);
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
  if (isNamedLikeGrid(source)) return 3 + isNear;
  if (!isMonotone(positions) || SAMPLE_NAME.test(ownName(source))) return 0;
  const isStrong = isSteady(positions) && !isCount(positions);
  if (isTurned && !(isStrong && matrix.rows >= matrix.columns)) return 0;
  return (isStrong ? 2 : 1) + isNear;
}

/** What the samples are if this is the grid. Only a grid as long as the rows leaves any doubt. */
function orientationWith(
  { positions, source }: Grid,
  matrix: Matrix,
  arrays: readonly NamedArray[],
): Orientation {
  if (positions.length !== matrix.rows || matrix.dataSet) return "rows";
  if (matrix.rows === matrix.columns) return smoothnessOfColumns(matrix) > 0 ? "doubtful" : "rows";
  const ofGrid = isNamedLikeGrid(source) ? 2 : Number(positions.length >= MANY_POINTS);
  const others = arrays.filter((array) => array !== matrix && array !== source);
  return weighOrientation(matrix, ofGrid, others);
}

function givenGrid(arrays: readonly NamedArray[], matrix: Matrix, dialect: Dialect): Grid {
  const name = dialect.grid ?? "";
  const named = arraysCalled(arrays, name, "grid");
  const grid = named.length === 1 ? fitted(named[0], matrix, dialect) : undefined;
  if (grid?.positions.every(Number.isFinite)) return grid;
  const points = dialect.samples === "columns" ? matrix.rows : matrix.columns;
  throw invalidTable(
    say`The grid of ${quote(matrix.name)} must be a vector of ${counted(points, "number")}, and ${quote(name)} is not. The file has ${listArrays(arrays)}. See ${option("grid")} and ${option("samples")}.`,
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
  const orientationOf = (grid: Grid): Orientation =>
    dialect.samples ?? orientationWith(grid, matrix, arrays);
  function unlessDoubtful(grid: Grid): Grid {
    if (orientationOf(grid) !== "doubtful") return grid;
    throw askOrientation(matrix, quote(grid.source.name));
  }
  if (dialect.grid !== undefined) {
    const given = givenGrid(arrays, matrix, dialect);
    return given.isTurned ? given : unlessDoubtful(given);
  }
  const own = ownGrid(matrix, dialect);
  if (own) return own;

  // Another DataSet's axis is its own affair.
  const scored = arrays
    .filter((array) => array !== matrix && !(array.kind === "numbers" && array.dataSet))
    .flatMap((array) => fitted(array, matrix, dialect) ?? [])
    .map((grid) => ({ grid, score: likelihood(grid, matrix) }))
    .filter(({ grid, score }) => score > 0 && !(grid.isTurned && orientationOf(grid) === "rows"))
    .sort((a, b) => b.score - a.score);
  if (scored.length === 0) return undefined;
  const tied = scored.filter(({ score }) => score === scored[0].score).map(({ grid }) => grid);
  const isLikeFirst = ({ positions }: Grid): boolean =>
    positions.length === tied[0].positions.length &&
    positions.every((position, k) => position === tied[0].positions[k]);
  if (tied.every(isLikeFirst)) return unlessDoubtful(tied[0]);
  const rivals = listArrays(tied.map(({ source }) => source));
  throw invalidTable(
    say`Several arrays could be the grid of ${quote(matrix.name)}: ${rivals}. Pick one with ${option("grid")}.`,
    choicesOf(
      "grid",
      tied.map(({ source }) => source),
    ),
  );
}
