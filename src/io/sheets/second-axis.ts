// Tells the grid in other units from a sample whose curve rises or falls steadily.

import { centredProduct, mean } from "../../core/statistics";
import { mayNameAxis, namesAxis } from "./axis-names";
import { isRegular, runsOneWay } from "./evidence";

/** The share of the variance that a line explains, where only rounding is left. */
const STRAIGHT = 0.999;
/** Nanometres or micrometres, times cm-1 or electronvolts. */
const CONVERSIONS = [1e7, 1e4, 1239.84, 1.23984];
const LEAST_POINTS = 5;

export interface Candidate {
  readonly name: string;
  readonly values: readonly number[];
  /** Some curves that are surely samples, at the same points. */
  readonly others: readonly (readonly number[])[];
}

/** `likely` goes by the numbers alone, so the user should be warned. */
export type Verdict = "sure" | "likely" | "no";

function isStraight(a: readonly number[], b: readonly number[]): boolean {
  return centredProduct(a, b) ** 2 > STRAIGHT * centredProduct(a, a) * centredProduct(b, b);
}

/** Whether `values` are a linear or a reciprocal function of the `grid`. */
function follows(grid: readonly number[], values: readonly number[]): boolean {
  const inverse = (all: readonly number[]): number[] => all.map((value) => 1 / value);
  return (
    isStraight(grid, values) ||
    isStraight(inverse(grid), values) ||
    isStraight(grid, inverse(values))
  );
}

function isConversion(grid: readonly number[], values: readonly number[]): boolean {
  return CONVERSIONS.some((product) =>
    values.every((value, k) => Math.abs((value * grid[k]) / product - 1) < 0.005),
  );
}

function liesApart({ values, others }: Candidate): boolean {
  const all = others.flat().filter(Number.isFinite);
  const [low, high] = [Math.min(...all), Math.max(...all)];
  const isApart = (value: number): boolean =>
    value > 3 * high - 2 * low || value < 3 * low - 2 * high;
  return all.length > 0 && mean(values.map((value) => Number(isApart(value)))) > 0.8;
}

function isAloneIn({ others }: Candidate, test: (curve: readonly number[]) => boolean): boolean {
  return others.filter(test).length < others.length / 2;
}

/** Whether the candidate is the `grid` again. */
export function asSecondAxis(grid: readonly number[], candidate: Candidate): Verdict {
  const { name, values } = candidate;
  if (!follows(grid, values)) return "no";
  if (namesAxis(name) || isConversion(grid, values)) return "sure";
  const isUnlike = liesApart(candidate) && isAloneIn(candidate, (curve) => follows(grid, curve));
  return isUnlike && values.length >= LEAST_POINTS ? "likely" : "no";
}

/** Whether it is the grid that an `index` numbers, which a calibration may have bent. */
export function isGridOfIndex(index: readonly number[], candidate: Candidate): boolean {
  const { name, values } = candidate;
  if (namesAxis(name)) return true;
  const signs = [
    mayNameAxis(name),
    liesApart(candidate),
    follows(index, values),
    isRegular(values) && isAloneIn(candidate, runsOneWay),
  ];
  const isOnlyLine =
    follows(index, values) && isAloneIn(candidate, (curve) => follows(index, curve));
  return isOnlyLine || signs.filter(Boolean).length >= 2;
}
