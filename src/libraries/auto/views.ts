// The ways in which `auto` looks at a curve.

import type { Kernels } from "../../../bindings/kernels";
import type { Warning } from "../../base/errors";
import { weightsWithoutGaps } from "../../curves/grid";
import { decompose, type Processed, type View, viewsThatWork } from "../../curves/views";

const LEAST_POINTS_FOR_SNV = 6;
const LEAST_POINTS_FOR_DERIVATIVES = 12;
const LEAST_POINTS_FOR_RANGES = 40;
const USUAL_WINDOW = 15;
/** Three halves and four quarters of the grid. */
const RANGES = [
  [0, 0.5],
  [0.25, 0.75],
  [0.5, 1],
  [0, 0.25],
  [0.25, 0.5],
  [0.5, 0.75],
  [0.75, 1],
];

export const MOST_KEPT = 120;
/** `viewSteps` gives this many views of the whole curve, the raw one first, and then the ranges. */
export const WHOLE_VIEWS = 8;
export const ALL_VIEWS = WHOLE_VIEWS + RANGES.length;

/** PLS works within a view's leading components. These are as many as time and memory allow. */
function componentsKept(rows: number, points: number): number {
  if (Math.min(rows, points) > 1500) return 30;
  return rows > 5000 ? 50 : MOST_KEPT;
}

/** Each view's steps. A step that the grid is too short for is left out, so views may repeat. */
export function viewSteps(grid: Float64Array): string[][] {
  const points = grid.length;
  const usual = Math.max(5, Math.min(USUAL_WINDOW, 2 * Math.floor(points / 12) + 1));
  const derivative = (order: number, window = usual): string[] =>
    points >= LEAST_POINTS_FOR_DERIVATIVES ? [`sg:${window}:2:${order}`] : [];
  const snv = points >= LEAST_POINTS_FOR_SNV ? ["snv"] : [];
  const at = (share: number): number => grid[Math.round(share * (points - 1))];
  const ranges = RANGES.map(([from, to]) =>
    points >= LEAST_POINTS_FOR_RANGES ? [`crop:${at(from)}:${at(to)}`] : [],
  );
  return [
    [],
    snv,
    [...snv, ...derivative(1)],
    [...snv, ...derivative(2)],
    derivative(2),
    derivative(1, 2 * usual + 1),
    derivative(1),
    [...derivative(1), ...snv],
    ...ranges.map((crop) => [...derivative(1), ...crop]),
  ];
}

export function autoViews(
  kernels: Kernels,
  curve: Processed,
  kept: Int32Array,
  smooth: boolean,
  warnings: Warning[],
): View[] {
  const count = componentsKept(kept.length, curve.grid.length);
  return viewsThatWork(kernels, curve, viewSteps(curve.grid), kept, warnings, (stage) =>
    decompose(kernels, stage, { count, smooth, weights: weightsWithoutGaps(stage.grid) }),
  );
}
