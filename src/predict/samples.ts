// Which rows are scans of one sample.

import { CvmaError } from "../core/errors";
import { option, say } from "../core/remedies";
import { range } from "../core/statistics";
import { findCurves } from "../dataset/curves";
import type { Data } from "../dataset/data";
import { idsOf, linkingIds } from "../dataset/ids";
import { samplesOf } from "../samples/samples";

/** The scans of each id, as places among `rows`. A row with no id is a sample of its own. */
export function scansOfSamples(
  data: Data,
  rows: ArrayLike<number> = range(findCurves(data)[0].rows),
): { id: string; rows: number[] }[] {
  const [ids, links] = [idsOf(data, rows), linkingIds(data, rows)];
  if (!ids || !links) {
    const message = say`To average a sample's scans, the data needs ids. Name their column with ${option("id")}.`;
    throw new CvmaError("missing-column", message);
  }
  return samplesOf(links).map((set) => ({ id: ids[set[0]], rows: set }));
}
