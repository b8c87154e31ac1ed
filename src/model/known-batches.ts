// Which new rows are of a batch that training had.

import { levelChecksum } from "../dataset/batch-columns";
import { findColumn, matchName, WITH_RULE } from "../dataset/columns";
import { findCurves } from "../dataset/curves";
import type { Data } from "../dataset/data";
import type { RowNotes } from "./row-notes";
import type { KnownBatches } from "./types";

/** Of the rows at some places in the data. None if it lacks the column, and so is of a new batch. */
export function levelsAt(
  { column }: KnownBatches,
  data: Data,
  places: Int32Array,
): Int32Array | undefined {
  // In a long table, a column has a rule such as :first only where it varies within a sample.
  const names = Object.keys(data.columns ?? {});
  const bare = column.replace(WITH_RULE, "$1");
  const [name] = [column, bare, `${bare}:first`].flatMap((one) => matchName(one, names) ?? []);
  if (name === undefined) return undefined;
  const cells = findColumn(data, name, findCurves(data)[0].rows);
  return places.map((place) => levelChecksum(cells[place]));
}

/** Each row's place among the known batches, or −1. */
export function knownBatchesOf(
  batches: KnownBatches,
  data: Data,
  notes: RowNotes,
): Int32Array | undefined {
  const known = new Map(batches.levels.map((level, place) => [level, place]));
  const places = new Int32Array(notes.count).map((_, row) => notes.placeOf(row));
  return levelsAt(batches, data, places)?.map((level) => known.get(level) ?? -1);
}
