// Which rows are scans of one sample, as a column or the ids say.

import { type Check, satisfying } from "../core/checks";
import { rowsByKey } from "../core/keys";
import { createMatrix, type Matrix, rowOf } from "../core/matrix";
import { mean } from "../core/statistics";
import { findColumn, levelOf } from "../dataset/columns";
import { findCurves } from "../dataset/curves";
import type { Data } from "../dataset/data";
import { linkingIds } from "../dataset/ids";

/** The column that names the samples, or `false` if each row is a sample of its own. */
export type Grouping = string | false;

export const grouping: Check<Grouping> = satisfying(
  "a column's name, or false",
  (value) => typeof value === "string" || value === false,
);

/** The name of each row's sample, which is empty if it has none. */
export function sampleNames(data: Data, kept: Int32Array, group?: Grouping): string[] {
  if (typeof group !== "string") {
    const ids = group === false ? undefined : linkingIds(data, kept);
    return ids ?? Array.from(kept, () => "");
  }
  const column = findColumn(data, group, findCurves(data)[0].rows);
  return Array.from(kept, (row) => levelOf(column, group, row) ?? "");
}

/** The positions of each sample's rows. A row with no name is a sample of its own. */
export function samplesOf(names: readonly string[]): number[][] {
  return rowsByKey(names.map((name, position) => name || position));
}

export function sampleMeans(
  values: ArrayLike<number>,
  samples: readonly (readonly number[])[],
): Float64Array {
  return Float64Array.from(samples, (rows) => mean(rows.map((row) => values[row])));
}

/** A sample with no rows gets NaN. */
export function meanCurves(curves: Matrix, samples: readonly (readonly number[])[]): Matrix {
  const means = createMatrix(samples.length, curves.columns);
  samples.forEach((rows, sample) => {
    const mean = rowOf(means, sample).fill(rows.length > 0 ? 0 : NaN);
    rows.forEach((row, seen) => {
      const curve = rowOf(curves, row);
      for (let t = 0; t < mean.length; t++) mean[t] += (curve[t] - mean[t]) / (seen + 1);
    });
  });
  return means;
}
