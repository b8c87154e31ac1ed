// The ways in which `auto` looks at a curve.

import type { Kernels } from "../../../bindings/kernels";
import type { Warning } from "../../core/errors";
import { preprocessingsOfAllRows } from "../../pca/all-rows";
import type { Preprocessing, Processed } from "../../pca/scores";
import { weightsWithoutGaps } from "../../preprocess/grid";
import { isCrop } from "../../preprocess/steps";
import { LARGE_ROWS } from "../large";

const LEAST_POINTS_FOR_SNV = 6;
const LEAST_POINTS_FOR_DERIVATIVES = 12;
const LEAST_POINTS_FOR_RANGES = 40;
const USUAL_WINDOW = 15;
/** A long curve changes little within this many points, so they can be one. */
const WIDEST_BIN = 3;
const LEAST_BINS = 100;
/** Of the grid, from and to. */
const HALVES = [
  [0, 0.5],
  [0.25, 0.75],
  [0.5, 1],
];
const QUARTERS = [
  [0, 0.25],
  [0.25, 0.5],
  [0.5, 0.75],
  [0.75, 1],
];

export const MOST_KEPT = 100;
const MOST_KEPT_OF_RANGE = 50;

/** What each preprocessing is for, in the order of `stepLists`. */
export const ROLES = [
  "raw",
  "scatter",
  "scatter and slope",
  "scaled curvature",
  "half",
  "half",
  "half",
  "quarter",
  "quarter",
  "quarter",
  "quarter",
  "scaled half",
  "scaled half",
  "scaled half",
] as const;

export type Role = (typeof ROLES)[number];

export function isRange(role: Role): boolean {
  return role === "half" || role === "quarter" || role === "scaled half";
}

export function hasSnv(role: Role): boolean {
  return role !== "raw" && role !== "half" && role !== "quarter";
}

/** Candidates use only the leading components: as many as time and memory allow. */
function componentsKept(rows: number, points: number, part?: Float64Array): number {
  // A filter has smoothed away the later components of a short range.
  if (rows > 5000 && part) return Math.min(20, Math.ceil(part.length / 2));
  if (Math.min(rows, points) > 1500) return 30;
  if (part) return MOST_KEPT_OF_RANGE;
  return rows > 5000 ? 50 : MOST_KEPT;
}

/** Each preprocessing's steps. A short grid leaves some steps out, so two lists may be equal. */
export function stepLists(grid: Float64Array): string[][] {
  const points = grid.length;
  const window = Math.max(5, Math.min(USUAL_WINDOW, 2 * Math.floor(points / 12) + 1));
  const bin = Math.min(WIDEST_BIN, Math.floor(points / LEAST_BINS));
  const binned = bin > 1 ? [`bin:${bin}`] : [];
  const derivative = (order: number): string[] =>
    points >= LEAST_POINTS_FOR_DERIVATIVES ? [`sg:${window}:2:${order}`, ...binned] : [];
  const snv = points >= LEAST_POINTS_FOR_SNV ? ["snv"] : [];
  const at = (share: number): number => grid[Math.round(share * (points - 1))];
  const slopeOn = ([from, to]: number[]): string[] =>
    points >= LEAST_POINTS_FOR_RANGES
      ? [...derivative(1), `crop:${at(from)}:${at(to)}`]
      : derivative(1);
  return [
    [],
    [...snv, ...binned],
    [...snv, ...derivative(1)],
    [...derivative(2), ...snv],
    ...HALVES.map(slopeOn),
    ...QUARTERS.map(slopeOn),
    ...HALVES.map((half) => [...slopeOn(half), ...snv]),
  ];
}

/** The lists that are tried on so many rows, in groups that share their first step. */
export function stepGroups(grid: Float64Array, rows: number): string[][][] {
  const lists = stepLists(grid)
    // Scaled halves help some small sets much, and would only slow a large one.
    .filter((_, k) => ROLES[k] !== "scaled half" || rows <= LARGE_ROWS)
    // In this order, preprocessings that start alike come together.
    .sort((a, b) => Number(a.join() > b.join()) - Number(a.join() < b.join()));
  const firsts = new Set(lists.map(([first]) => first));
  return [...firsts].map((first) => lists.filter((steps) => steps[0] === first));
}

/** Those of the lists that work. None depends on which others are asked for with it. */
export function preprocessingsFor(
  kernels: Kernels,
  curve: Processed,
  lists: readonly (readonly string[])[],
  kept: Int32Array,
  smooth: boolean,
  warnings: Warning[],
): Preprocessing[] {
  const countFor = ({ steps, grid }: Processed): number => {
    const isPart = steps.slice(curve.steps.length).some(isCrop);
    return componentsKept(kept.length, curve.grid.length, isPart ? grid : undefined);
  };
  return preprocessingsOfAllRows(kernels, curve, lists, kept, warnings, (stage) => ({
    count: countFor(stage),
    smooth,
    isQuantized: true,
    weights: weightsWithoutGaps(stage.grid),
  }));
}
