// The curves of data that has no response, made whole and preprocessed.

import type { Kernels } from "../../bindings/kernels";
import { rowsOutside } from "../averaging/folds";
import { CvmaError, rowsWarning, type Warning } from "../core/errors";
import { phrase, say } from "../core/remedies";
import { counted } from "../core/wording";
import { findCurves } from "../dataset/curves";
import type { Data } from "../dataset/data";
import { rowsWithCurve } from "../dataset/rows";
import type { Curve } from "../pca/curve";
import { type Processed, withStep } from "../pca/scores";
import { wholeCurves } from "../pca/whole-curve";
import { parseStep } from "../preprocess/steps";
import { refusedCurve, type Step, transformCurves, transformOf } from "../preprocess/transforms";

/** Where a step refuses a larger share of the curves, it is the step that is wrong. */
const MOST_REFUSED = 0.1;

export interface UsableCurves {
  /** The rows' places in the data. */
  readonly kept: Int32Array;
  readonly whole: readonly Curve[];
  readonly processed: readonly Processed[];
}

/** The places of the rows that have enough of some curve. */
export function usableRows(data: Data, warnings: Warning[]): Int32Array {
  const [fault] = data.faults ?? [];
  if (fault) throw new CvmaError(fault.code, fault, fault.row);
  const sources = findCurves(data);
  return rowsWithCurve(sources, rowsOutside(sources[0].rows), warnings);
}

/** Every row that a step refuses, where `withStep` stops at the first. */
function refusalsOf(
  kernels: Kernels,
  { grid, values }: Processed,
  text: string,
  kept: Int32Array,
): CvmaError[] {
  const request = parseStep(text);
  const step: Step =
    request.kind === "msc" || request.kind === "emsc"
      ? { ...request, reference: Array.from(kernels.columnMeans(values)) }
      : request;
  const refusals: CvmaError[] = [];
  transformCurves(transformOf(step, grid), values, (row, refusal) => {
    refusals.push(refusedCurve(refusal, kept[row]));
  });
  return refusals;
}

/** The curves after all the steps, or else the refusals of the first step that has any. */
function tryPreprocessing(
  kernels: Kernels,
  whole: readonly Curve[],
  steps: readonly string[],
  kept: Int32Array,
): { processed: Processed[]; refusals: CvmaError[] } {
  const processed: Processed[] = [];
  for (const [curve, { kind, grid, values, shape }] of whole.entries()) {
    const ofSparse = kind === "sparse" ? shape : undefined;
    let stage: Processed = { curve, grid, values, preprocess: [], steps: [], shape: ofSparse };
    for (const text of steps) {
      try {
        stage = withStep(kernels, stage, text, kept);
      } catch (error) {
        if (!(error instanceof CvmaError) || error.row === undefined) throw error;
        return { processed: [], refusals: refusalsOf(kernels, stage, text, kept) };
      }
    }
    processed.push(stage);
  }
  return { processed, refusals: [] };
}

/** Leaves out rows with no curve, and a few that the steps refuse, as SNV does a flat one. */
export function usableCurves(
  kernels: Kernels,
  data: Data,
  steps: readonly string[],
  leastRows: number,
  warnings: Warning[],
): UsableCurves {
  const present = usableRows(data, warnings);
  const refused = new Set<number>();
  for (;;) {
    const kept = present.filter((place) => !refused.has(place));
    if (kept.length < leastRows) {
      throw new CvmaError(
        "too-few-rows",
        say`This needs at least ${leastRows} rows with a curve, and the data has ${kept.length}. Add more, or ${phrase("checkReading")}.`,
      );
    }
    const ofCurves: Warning[] = [];
    const whole = wholeCurves(kernels, data, kept, steps, ofCurves);
    const { processed, refusals } = tryPreprocessing(kernels, whole, steps, kept);
    if (refusals.length === 0) {
      warnings.push(...ofCurves);
      return { kept, whole, processed };
    }
    const places = refusals.map(({ row = 0 }) => row - 1);
    for (const place of places) refused.add(place);
    if (refused.size > MOST_REFUSED * present.length) throw refusals[0];
    const [{ code }] = refusals;
    const what = code === "flat-curve" ? "a flat curve" : "a reading of 0 or less";
    const lead = `Left out ${counted(places.length, "row")} with ${what}, which the preprocessing cannot take`;
    warnings.push(rowsWarning(code, lead, places));
  }
}
