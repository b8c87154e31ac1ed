import { CvmaError } from "../input/errors";

/** A position may be off by this share of the nearest step, and still be the same point. */
const ROUNDING_SHARE = 0.01;

/** A gap is a step this many times most of the nearby ones, on both its sides. */
const GAP = 2.6;
const NEARBY = 5;

/** The trapezoid rule's weights on an ascending grid. */
export function quadratureWeights(grid: Float64Array): Float64Array {
  const last = grid.length - 1;
  return grid.map((_, i) => (grid[Math.min(i + 1, last)] - grid[Math.max(i - 1, 0)]) / 2);
}

function stepsOf(grid: Float64Array): Float64Array {
  return grid.subarray(1).map((position, i) => position - grid[i]);
}

export function medianStep(grid: Float64Array): number {
  return stepsOf(grid).sort()[(grid.length - 2) >> 1];
}

/** Where each run of points with no gap in it starts and ends. */
export function segmentsOf(grid: Float64Array): [number, number][] {
  const steps = stepsOf(grid);
  const starts = [0];
  for (let at = 0; at < steps.length && steps.length > 1; at++) {
    // Each side is judged by itself, since a second detector may have a wider step.
    const isWideBeside = (from: number, to: number): boolean => {
      const end = Math.min(to, steps.length);
      let narrow = 0;
      for (let i = Math.max(from, 0); i < end; i++) narrow += steps[at] > GAP * steps[i] ? 1 : -1;
      return narrow >= 0;
    };
    if (isWideBeside(at - NEARBY, at) && isWideBeside(at + 1, at + 1 + NEARBY)) starts.push(at + 1);
  }
  return starts.map((start, k) => [start, starts[k + 1] ?? grid.length]);
}

/** Trapezoid weights that do not stretch the points beside a gap across it. */
export function weightsWithoutGaps(grid: Float64Array): Float64Array {
  const weights = new Float64Array(grid.length).fill(medianStep(grid));
  for (const [from, to] of segmentsOf(grid)) {
    if (to - from > 1) weights.set(quadratureWeights(grid.subarray(from, to)), from);
  }
  return weights;
}

/** The grid, moved and stretched onto [0, 1]. */
export function unitGrid(grid: Float64Array): Float64Array {
  const span = grid[grid.length - 1] - grid[0];
  return grid.map((position) => (position - grid[0]) / span);
}

function describe(grid: Float64Array): string {
  return `${grid.length} points from ${grid[0]} to ${grid[grid.length - 1]}`;
}

function firstDifference(given: Float64Array, expected: Float64Array): number {
  for (let i = 0; i < expected.length; i++) {
    if (given[i] === expected[i]) continue;
    const before = i > 0 ? expected[i] - expected[i - 1] : Infinity;
    const after = i + 1 < expected.length ? expected[i + 1] - expected[i] : Infinity;
    if (Math.abs(given[i] - expected[i]) > ROUNDING_SHARE * Math.min(before, after)) return i;
  }
  return -1;
}

export function checkSameGrid(given: Float64Array, expected: Float64Array): void {
  let detail = "";
  if (given.length === expected.length) {
    const point = firstDifference(given, expected);
    if (point < 0) return;
    detail = ` Point ${point + 1} is at ${given[point]}, not ${expected[point]}.`;
  }
  throw new CvmaError(
    "grid-mismatch",
    `The new curves have ${describe(given)}, but the model's have ${describe(expected)}.${detail} ` +
      "Sample them on the model's grid, or fit a model on theirs.",
  );
}
