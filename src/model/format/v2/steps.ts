// Format 1's preprocessing, and what format 2 adds to it.

import * as v from "valibot";
import type { Step } from "../../../preprocess/transforms";
import { keepsPoint, transformOf } from "../../../preprocess/transforms";
import { finite, numbers, positive, wholeFrom, wholeUpTo } from "../v1/pieces";
import { stepSchema } from "../v1/predictor";

export function stepSchemaV2(): v.GenericSchema<Step> {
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

/** How many points a grid has after some steps, or NaN if one of them does not fit it. */
export function pointsAfterV2(steps: readonly Step[], grid: readonly number[]): number {
  let left = grid;
  for (const step of steps) {
    left =
      step.kind === "bin"
        ? Array.from(transformOf(step, Float64Array.from(left)).grid)
        : left.filter((position) => keepsPoint(step, position));
    if (left.length < 2 || ("reference" in step && step.reference.length !== left.length))
      return NaN;
  }
  return left.length;
}
