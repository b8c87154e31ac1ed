// What some numbers in a file's head look like: a grid, a count, or a curve's values.

import { centredProduct, dot, mean, range } from "../../base/statistics";
import type { CellRow } from "../cells/cell-row";
import { upperMedian } from "../cells/median";
import { type Marks, numberAt } from "../cells/numbers";

const MOST_LOOKED_AT = 40;

function stepsOf(values: readonly number[]): number[] {
  return values.slice(1).map((value, i) => value - values[i]);
}

export function isMonotone(values: readonly number[]): boolean {
  const steps = stepsOf(values);
  return steps.every((step) => step > 0) || steps.every((step) => step < 0);
}

/** 0, 1, 2, … or 1, 2, 3, … */
export function isCount(values: readonly number[]): boolean {
  return (
    (values[0] === 0 || values[0] === 1) && values.every((value, i) => value === values[0] + i)
  );
}

export function isEvenlySpaced(values: readonly number[]): boolean {
  const steps = stepsOf(values.toSorted((a, b) => a - b));
  const usual = upperMedian(steps);
  return steps.filter((step) => Math.abs(step - usual) < 0.1 * usual).length > 0.8 * steps.length;
}

/** The numbers at some places of the rows that have them all. */
export function blockOf(
  rows: readonly CellRow[],
  places: readonly number[],
  marks: Marks,
): number[][] {
  const block = rows
    .slice(0, MOST_LOOKED_AT)
    .map((row) => places.slice(0, MOST_LOOKED_AT).map((place) => numberAt(row, place, marks)));
  return block.filter((values) => values.every(Number.isFinite));
}

/** Whether a column's values run with its neighbour's, as those of one curve do. */
export function continues(
  rows: readonly CellRow[],
  place: number,
  neighbour: number,
  marks: Marks,
): boolean {
  const pairs = blockOf(rows, [place, neighbour], marks);
  const values = pairs.map(([value]) => value);
  const gaps = pairs.map(([value, next]) => value - next);
  return pairs.length >= 5 && dot(gaps, gaps) < 0.25 * centredProduct(values, values);
}

function turned(block: readonly number[][]): number[][] {
  return range(block[0]?.length ?? 0).map((column) => block.map((row) => row[column]));
}

/** Whether a would-be grid is rather one more row like those below it. */
export function resemblesData(positions: readonly number[], below: readonly number[][]): boolean {
  if (below.length < 2 || isEvenlySpaced(positions)) return false;
  const columns = turned(below);
  const compared = positions.slice(0, columns.length);
  const near = columns.filter(
    (column, j) =>
      Math.abs(compared[j] - mean(column)) <= 2 * (Math.max(...column) - Math.min(...column)),
  );
  if (near.length < 0.9 * columns.length) return false;
  const means = columns.map(mean);
  const followsThem =
    centredProduct(compared, means) >
    0.98 * Math.sqrt(centredProduct(compared, compared) * centredProduct(means, means));
  return !isMonotone(positions) || (followsThem && compared.length >= 10);
}

function lagCorrelation(rows: readonly number[][]): number {
  let [products, squares] = [0, 0];
  for (const row of rows) {
    row.forEach((value, j) => {
      products += value * (row[j - 1] ?? 0);
      squares += value * value;
    });
  }
  return products / squares || 0;
}

/** How much more alike neighbours are down the columns than along the rows: about −1 to 1. */
export function smoothnessDown(block: readonly number[][]): number {
  if (block.length < 4 || block[0].length < 4) return 0;
  const centre = (rows: readonly number[][]): number[][] =>
    rows.map((row) => {
      const level = mean(row);
      return row.map((value) => value - level);
    });
  const columns = centre(turned(centre(block)));
  return lagCorrelation(columns) - lagCorrelation(turned(columns));
}
