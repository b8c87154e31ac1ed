// Replicates whose ids give them away: the same id, or one such as T0_1, T0_2.

import { centredProduct } from "../base/statistics";
import { rowsByKey } from "./linked-rows";

const EXTENSION = /\.[a-z]{2,4}$/i;
const SCAN_NUMBER =
  /[\s_.#(-]+(rep|r|scan|s)?[\s_.-]?(\d{1,5}|[a-z])\)?$|(?<=\d)([a-z]|r(ep)?\d+)$/i;
/** With fewer, an id whose rows differ in their response is rather a variety or a batch. */
const LEAST_SUBJECTS = 10;
/** A few samples' scans may differ in their response, by a slip. */
const AGREEING = 0.8;
/** Where each scan has a reference value of its own, they lie within this share of the spread of all. */
const LAB_ERROR = 0.25;
const MOST_SCANS = 12;

function agree(sets: readonly number[][], measured: Float64Array): boolean {
  const spread = Math.sqrt(centredProduct(measured, measured) / measured.length);
  const repeated = sets.filter(({ length }) => length > 1);
  const agreeing = repeated.filter((rows) => {
    const tolerance = rows.length <= MOST_SCANS ? LAB_ERROR * spread : 0;
    return rows.every((row) => Math.abs(measured[row] - measured[rows[0]]) <= tolerance);
  });
  return repeated.length > 0 && agreeing.length >= AGREEING * repeated.length;
}

/** Sets of rows that are one sample. */
export function replicatesById(ids: readonly string[], measured: Float64Array): number[][] {
  const named = ids.map((id) => id || undefined);
  const stems = rowsByKey(named.map((id) => id?.replace(EXTENSION, "").replace(SCAN_NUMBER, "")));
  const same = rowsByKey(named);
  const areMany = stems.filter(({ length }) => length > 1).length >= 3;
  if (areMany && agree(stems, measured)) return stems;
  return same.length >= LEAST_SUBJECTS || agree(same, measured) ? same : [];
}
