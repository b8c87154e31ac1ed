// Format 1's preprocessing, and what format 2 adds to it.

import * as v from "valibot";
import { finite, numbers, type Of, positive, wholeFrom, wholeUpTo } from "../v1/pieces";
import { stepSchema } from "../v1/predictor";

type StepV2 = Of<typeof stepSchemaV2>;

export function stepSchemaV2() {
  const added = v.variant("kind", [
    v.strictObject({
      kind: v.literal("ranges"),
      ranges: v.array(v.strictTuple([finite(), finite()])),
    }),
    v.strictObject({ kind: v.picklist(["area", "vector"]) }),
    v.strictObject({ kind: v.literal("absorbance"), full: positive() }),
    v.strictObject({ kind: v.literal("baseline"), window: wholeFrom(3) }),
    v.strictObject({ kind: v.literal("bin"), window: wholeFrom(2) }),
    v.strictObject({ kind: v.literal("als"), smoothness: positive(), asymmetry: positive() }),
    v.strictObject({ kind: v.literal("emsc"), order: wholeUpTo(6), reference: numbers() }),
  ]);
  const firstKinds = ["crop", "snv", "msc", "detrend", "sg"];
  return v.lazy((step) => (firstKinds.includes(Object(step).kind) ? stepSchema() : added));
}

/** A step of the grid that is over 2.6 times most of the five on each of its sides. */
function isGap(steps: readonly number[], at: number): boolean {
  const isWideBeside = (others: number[]): boolean =>
    2 * others.filter((other) => steps[at] > 2.6 * other).length >= others.length;
  return (
    steps.length > 1 &&
    isWideBeside(steps.slice(Math.max(at - 5, 0), at)) &&
    isWideBeside(steps.slice(at + 1, at + 6))
  );
}

/** The bins' mean positions. No bin reaches across a gap. */
function binned(grid: readonly number[], width: number): number[] {
  const steps = grid.slice(1).map((position, at) => position - grid[at]);
  const means: number[] = [];
  let [total, count] = [0, 0];
  grid.forEach((position, at) => {
    total += position;
    if (++count < width && at < steps.length && !isGap(steps, at)) return;
    means.push(total / count);
    [total, count] = [0, 0];
  });
  return means;
}

function gridAfter(step: StepV2, grid: readonly number[]): readonly number[] {
  if (step.kind === "bin") return binned(grid, step.window);
  if (step.kind !== "crop" && step.kind !== "ranges") return grid;
  const ranges = step.kind === "crop" ? [[step.from, step.to]] : step.ranges;
  return grid.filter((position) => ranges.some(([from, to]) => position >= from && position <= to));
}

/** How many points a grid has after some steps, or NaN if one of them does not fit it. */
export function pointsAfterV2(steps: readonly StepV2[], grid: readonly number[]): number {
  let left = grid;
  for (const step of steps) {
    left = gridAfter(step, left);
    if (left.length < 2 || ("reference" in step && step.reference.length !== left.length))
      return NaN;
  }
  return left.length;
}
