// Curves that are made whole and preprocessed.

import type { Kernels } from "../../bindings/kernels";
import { type CvmaError, rowsWarning, type Warning } from "../core/errors";
import { counted } from "../core/wording";
import type { CurveSource } from "../dataset/curves";
import { type OnRefused, refusedCurve } from "../preprocess/transforms";
import type { Curve } from "./curve";
import { type Processed, withStep } from "./scores";
import { wholeCurves } from "./whole-curve";

/** Where a step refuses a larger share of the curves, it is the step that is wrong. */
const MOST_REFUSED = 0.1;

export interface UsableCurves {
  /** The rows' places in the data. */
  readonly kept: Int32Array;
  readonly whole: readonly Curve[];
  readonly processed: readonly Processed[];
  /** About the rows that were left out, and about the curves of the others. */
  readonly leftOut: readonly Warning[];
  readonly warnings: readonly Warning[];
}

/** Each curve after the user's own steps. It stops at the first step that refuses any. */
export function preprocessed(
  kernels: Kernels,
  whole: readonly Curve[],
  steps: readonly string[],
  onRefused: OnRefused,
): Processed[] {
  let isWhole = true;
  const refuse: OnRefused = (row, refusal) => {
    isWhole = false;
    onRefused(row, refusal);
  };
  return whole.map(({ kind, grid, values, shape }, curve) => {
    const ofSparse = kind === "sparse" ? shape : undefined;
    let stage: Processed = { curve, grid, values, preprocess: [], steps: [], shape: ofSparse };
    for (const text of steps) if (isWhole) stage = withStep(kernels, stage, text, refuse);
    return stage;
  });
}

/** Of the rows `present`, it leaves out a few that the steps refuse, as SNV does a flat curve. */
export function usableCurves(
  kernels: Kernels,
  sources: readonly CurveSource[],
  present: Int32Array,
  steps: readonly string[],
  mayLeaveOut: (refusal: CvmaError) => boolean,
): UsableCurves {
  const leftOut: Warning[] = [];
  for (let kept = present; ; ) {
    const warnings: Warning[] = [];
    const whole = wholeCurves(kernels, sources, kept, steps, warnings);
    const refused = new Map<number, CvmaError>();
    const processed = preprocessed(kernels, whole, steps, (row, refusal) => {
      const error = refusedCurve(refusal, kept[row]);
      refused.set(kept[row], error);
      const count = present.length - kept.length + refused.size;
      if (!mayLeaveOut(error) || count > MOST_REFUSED * present.length)
        throw refused.values().next().value;
    });
    const [first] = refused.values();
    if (!first) return { kept, whole, processed, leftOut, warnings };
    const what = first.code === "flat-curve" ? "a flat curve" : "a reading of 0 or less";
    const lead = `Left out ${counted(refused.size, "row")} with ${what}, which the preprocessing cannot take`;
    leftOut.push(rowsWarning(first.code, lead, [...refused.keys()]));
    kept = kept.filter((place) => !refused.has(place));
  }
}
