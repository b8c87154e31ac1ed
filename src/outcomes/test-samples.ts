// Which test rows are scans of one sample.

import { rowsByKey } from "../core/keys";
import { range } from "../core/statistics";
import type { Labelled } from "../dataset/classes";
import type { Data } from "../dataset/data";
import { linkingIds } from "../dataset/ids";
import { replicatesById } from "../diagnostics/replicates/by-id";
import { scansOfSamples } from "../predict/samples";

/** Their values also tell whether ids such as S1_1 and S1_2 are one sample. */
export function testSamples(
  data: Data,
  rows: Int32Array,
  measured: Float64Array,
  classes?: Labelled,
): number[][] {
  const keys = range(rows.length);
  const ids = linkingIds(data, rows);
  const values = { response: { measured }, classes };
  for (const set of ids ? replicatesById(ids, values) : []) {
    for (const i of set) keys[i] = set[0];
  }
  return rowsByKey(keys);
}

/** What is scored. */
export interface Scored {
  /** Each is a place in the data: under `average`, that of a sample's first scan with a value. */
  readonly rows: Int32Array;
  /** For each of those, its places among the rows that have a value. */
  readonly sets: number[][];
  /** The rows to predict. */
  readonly scans: Int32Array;
}

/** Under `average`, a scan with no value counts too, if another of its sample has one. */
export function toBeScored(data: Data, known: Int32Array, average = false): Scored {
  if (!average) return { rows: known, sets: Array.from(known, (_, i) => [i]), scans: known };
  const places = new Map(Array.from(known, (row, i) => [row, i]));
  const samples = scansOfSamples(data).filter(({ rows }) => rows.some((row) => places.has(row)));
  const sets = samples.map(({ rows }) => rows.flatMap((row) => places.get(row) ?? []));
  return {
    rows: Int32Array.from(sets, ([first]) => known[first]),
    sets,
    scans: Int32Array.from(samples.flatMap(({ rows }) => rows)).sort(),
  };
}
