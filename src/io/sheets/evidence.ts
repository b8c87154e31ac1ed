// What some numbers in a file's head look like: a grid, a count, or a curve's values.

import { centredProduct, dot, mean, range } from "../../core/statistics";
import { pointBefore } from "../../pca/completion";
import type { CellRow } from "../cells/cell-row";
import { upperMedian } from "../cells/median";
import { type Marks, numberAt } from "../cells/numbers";
import { findOverlaps } from "../formats/instruments/overlap";

const MOST_LOOKED_AT = 40;
const LEAST_CURVE = 16;
/** Down a curve, neighbours are more alike than this. */
export const CURVE_LIKENESS = 0.55;

function stepsOf(values: readonly number[]): number[] {
  const steps: number[] = [];
  for (let i = 1; i < values.length; i++) steps.push(values[i] - values[i - 1]);
  return steps;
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

export function isEvenlySpaced(values: readonly number[], tolerance = 0.1): boolean {
  const steps = stepsOf(Array.from(new Float64Array(values).sort()));
  const usual = upperMedian(steps);
  return (
    steps.filter((step) => Math.abs(step - usual) < tolerance * usual).length > 0.8 * steps.length
  );
}

/** Whether steps change only slowly, as an instrument's do, but for a few where detectors meet. */
export function isRegular(values: readonly number[]): boolean {
  const steps = stepsOf(values);
  const alike = steps.filter(
    (step, i) => i > 0 && Math.abs(step - steps[i - 1]) < 0.2 * Math.abs(step),
  );
  const isOneWay = runsOneWay(values);
  return (isOneWay && alike.length >= 0.7 * (steps.length - 1)) || isEvenlySpaced(values);
}

/** Whether values rise or fall, but for a few repeats or steps back where detectors overlap. */
export function runsOneWay(values: readonly number[]): boolean {
  const steps = stepsOf(values);
  let [rising, falling] = [0, 0];
  for (const step of steps) {
    if (step > 0) rising++;
    else if (step < 0) falling++;
  }
  return (
    steps.length - Math.max(rising, falling) <= Math.floor(steps.length / 12) ||
    findOverlaps(values) !== undefined
  );
}

/** Whether most of the positions are points of the grid. */
export function liesOn(grid: readonly number[], positions: readonly number[]): boolean {
  const points = Float64Array.from(grid);
  const isOn = (position: number): boolean => {
    const before = pointBefore(points, position);
    const step = points[before + 1] - points[before];
    return [before, before + 1].some((point) => Math.abs(points[point] - position) < step / 20);
  };
  return positions.filter(isOn).length >= 0.8 * Math.min(positions.length, grid.length);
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

export function turned(block: readonly number[][]): number[][] {
  return range(block[0]?.length ?? 0).map((column) => block.map((row) => row[column]));
}

/** Whether each value lies among those of its column. */
export function liesAmong(values: readonly number[], below: readonly number[][]): boolean {
  const columns = turned(below);
  const isNear = (column: number[], j: number): boolean =>
    Math.abs(values[j] - mean(column)) <= 2 * (Math.max(...column) - Math.min(...column));
  return below.length >= 2 && columns.filter(isNear).length >= 0.9 * columns.length;
}

/** Whether a would-be grid is rather one more row like those below it. */
export function resemblesData(positions: readonly number[], below: readonly number[][]): boolean {
  if (!liesAmong(positions, below) || isEvenlySpaced(positions)) return false;
  const means = turned(below).map(mean);
  const compared = positions.slice(0, means.length);
  const followsThem =
    centredProduct(compared, means) >
    0.98 * Math.sqrt(centredProduct(compared, compared) * centredProduct(means, means));
  return !isMonotone(positions) || (followsThem && compared.length >= 10);
}

/** Whether a would-be grid rises and falls as a curve does, at about the size of the values below it. */
export function isCurveLike(positions: readonly number[], below: readonly number[][]): boolean {
  if (positions.length < LEAST_CURVE || runsOneWay(positions)) return false;
  const size = (values: readonly number[]): number => mean(values.map(Math.abs));
  const ratio = below.length > 0 ? size(positions) / size(below.flat()) : 1;
  return (
    ratio > 1 / 3 && ratio < 3 && likenessDown(positions.map((value) => [value])) > CURVE_LIKENESS
  );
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

/** How much each value is like the one above it: about 0 for unrelated samples, and 1 for a curve. */
export function likenessDown(block: readonly number[][]): number {
  const likenesses = turned(block).map((column) => {
    const steps = stepsOf(column);
    return 1 - dot(steps, steps) / (2 * centredProduct(column, column)) || 0;
  });
  return upperMedian(likenesses) ?? 0;
}

/** From 0 to 1. A few numbers are in order, or alike, by chance. */
export function trustIn(count: number, enough: number): number {
  return Math.min(Math.max((count - 2) / enough, 0), 1);
}
