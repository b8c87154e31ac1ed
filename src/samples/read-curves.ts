// The curves of data that has no response.

import type { Kernels } from "../../bindings/kernels";
import { CvmaError, type Warning } from "../core/errors";
import { phrase, say } from "../core/remedies";
import { range } from "../core/statistics";
import { findCurves } from "../dataset/curves";
import type { Data } from "../dataset/data";
import { rowsWithCurve } from "../dataset/rows";
import { type UsableCurves, usableCurves } from "../pca/usable-curves";

/** The places of the rows that have enough of some curve. */
export function rowsWithAnyCurve(data: Data, warnings: Warning[]): Int32Array {
  const [fault] = data.faults ?? [];
  if (fault) throw new CvmaError(fault.code, fault, fault.row);
  const sources = findCurves(data);
  return rowsWithCurve(sources, Int32Array.from(range(sources[0].rows)), warnings);
}

export function readCurves(
  kernels: Kernels,
  data: Data,
  steps: readonly string[],
  leastRows: number,
  warnings: Warning[],
): UsableCurves {
  const present = rowsWithAnyCurve(data, warnings);
  if (present.length < leastRows) {
    throw new CvmaError(
      "too-few-rows",
      say`This needs at least ${leastRows} rows with a curve, and the data has ${present.length}. Add more, or ${phrase("checkReading")}.`,
    );
  }
  const usable = usableCurves(kernels, findCurves(data), present, steps, () => true);
  warnings.push(...usable.leftOut, ...usable.warnings);
  return usable;
}
