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
export function rowsWithAnyCurve(
  data: Data,
  warnings: Warning[],
  excluded: readonly number[] = [],
): Int32Array {
  const [fault] = data.faults ?? [];
  if (fault) throw new CvmaError(fault.code, fault, fault.row);
  const sources = findCurves(data);
  const leftOut = new Set(excluded);
  const rows = range(sources[0].rows).filter((row) => !leftOut.has(row));
  return rowsWithCurve(sources, Int32Array.from(rows), warnings);
}

export function readCurves(
  kernels: Kernels,
  data: Data,
  steps: readonly string[],
  leastRows: number,
  warnings: Warning[],
  excluded: readonly number[] = [],
): UsableCurves {
  const present = rowsWithAnyCurve(data, warnings, excluded);
  if (present.length < leastRows) {
    throw new CvmaError(
      "too-few-rows",
      say`This needs at least ${leastRows} rows with a curve, and the data has ${present.length}${excluded.length > 0 ? " besides the excluded" : ""}. Add more, or ${phrase("checkReading")}.`,
    );
  }
  const usable = usableCurves(kernels, findCurves(data), present, steps, () => true);
  warnings.push(...usable.leftOut, ...usable.warnings);
  return usable;
}
