import { CvmaError } from "../input/errors";

/** A position may be off by this share of the nearest step, and still be the same point. */
const ROUNDING_SHARE = 0.01;

/** The trapezoid rule's weights on an ascending grid. */
export function quadratureWeights(grid: Float64Array): Float64Array {
  const last = grid.length - 1;
  return grid.map((_, i) => (grid[Math.min(i + 1, last)] - grid[Math.max(i - 1, 0)]) / 2);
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
