// Training rows that look wrong, though not so wrong as to be set aside.

import { type Dataset, namedRow } from "../dataset/dataset";
import type { Outlier } from "../model/summary";
import { farness, type HeldOutPca, OUTLYING } from "../pca/held-out-distances";
import type { Training } from "../pca/training";

const MOST_OUTLIERS = 100;

/** A row is suspect if its value is past the limit. */
export interface Suspicion {
  readonly values: Float64Array;
  readonly limit: number;
  reasonFor(row: number): string;
}

export function findOutliers(
  training: Training & Dataset,
  pcaModels: readonly HeldOutPca[],
  ofResponse: Suspicion,
): Outlier[] {
  const found: { row: number; excess: number; reason: string }[] = [];
  function collect(values: Float64Array, limit: number, reasonFor: (row: number) => string): void {
    values.forEach((value, row) => {
      if (value > limit) found.push({ row, excess: value / limit, reason: reasonFor(row) });
    });
  }
  collect(ofResponse.values, ofResponse.limit, ofResponse.reasonFor);
  pcaModels.map(farness).forEach(({ t2, q }, index) => {
    const label = pcaModels.length > 1 ? `${training.curves[index].name}: ` : "";
    collect(t2, OUTLYING, () => `${label}extreme curve`);
    collect(q, OUTLYING, () => `${label}unfamiliar shape`);
  });

  const rows = [...new Set(found.sort((a, b) => b.excess - a.excess).map(({ row }) => row))].slice(
    0,
    MOST_OUTLIERS,
  );
  return rows.map((row) => ({
    ...namedRow(training, row),
    reason: found
      .filter((finding) => finding.row === row)
      .map(({ reason }) => reason)
      .join("; "),
  }));
}
