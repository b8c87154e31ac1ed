// Training rows that look wrong, though not so wrong as to be set aside.

import { robustSpread } from "../core/statistics";
import { rounded } from "../core/wording";
import type { Data } from "../dataset/data";
import { namedRows } from "../dataset/ids";
import type { Outlier } from "../model/summary";
import type { NumberOutcome } from "../outcomes/regression/outcome";
import type { HeldOutShape } from "../pca/held-out-distances";
import { farness, OUTLYING } from "../pca/held-out-distances";
import type { Training } from "../pca/training";
import { isExact } from "./warnings";

/** An error is outlying at this many robust standard deviations. */
const OUTLYING_ERROR = 4;
const MOST_OUTLIERS = 100;

/** A row is suspect if its value is past the limit. */
export interface Suspicion {
  readonly values: Float64Array;
  readonly limit: number;
  reasonFor(row: number): string;
}

export function largeErrors(outcome: NumberOutcome, errors: Float64Array): Suspicion {
  const sizeAt = (row: number): string =>
    rounded(Math.abs(outcome.responseError(errors[row], row)), 3);
  return {
    values: errors.map(Math.abs),
    limit: isExact(outcome, errors) ? Infinity : OUTLYING_ERROR * robustSpread(errors),
    reasonFor: (row) =>
      `measured ${sizeAt(row)} ${errors[row] > 0 ? "above" : "below"} its prediction`,
  };
}

export function findOutliers(
  data: Data,
  training: Training,
  shapes: readonly HeldOutShape[],
  ofResponse: Suspicion,
): Outlier[] {
  const found: { row: number; excess: number; reason: string }[] = [];
  function collect(values: Float64Array, limit: number, reasonFor: (row: number) => string): void {
    values.forEach((value, row) => {
      if (value > limit) found.push({ row, excess: value / limit, reason: reasonFor(row) });
    });
  }
  collect(ofResponse.values, ofResponse.limit, ofResponse.reasonFor);
  shapes.map(farness).forEach(({ t2, q }, index) => {
    const label = shapes.length > 1 ? `${training.curves[index].name}: ` : "";
    collect(t2, OUTLYING, () => `${label}extreme curve`);
    collect(q, OUTLYING, () => `${label}unfamiliar shape`);
  });

  const rows = [...new Set(found.sort((a, b) => b.excess - a.excess).map(({ row }) => row))].slice(
    0,
    MOST_OUTLIERS,
  );
  const named = namedRows(
    data,
    rows.map((row) => training.kept[row]),
  );
  return rows.map((row, i) => ({
    ...named[i],
    reason: found
      .filter((finding) => finding.row === row)
      .map(({ reason }) => reason)
      .join("; "),
  }));
}
