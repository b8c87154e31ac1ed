// Replicates whose ids give them away: the same id, or one such as T0_1, T0_2.

import { rowsByKey } from "../../core/keys";
import { standardDeviation } from "../../core/statistics";
import { valuesAt } from "../../core/vector";
import { classSizes } from "../../dataset/classes";
import type { Rows } from "../../dataset/rows";
import { LAB_ERROR, MOST_SCANS } from "../../dataset/rows";

const EXTENSION = /\.[a-z]{2,4}$/i;
const SCAN_NUMBER =
  /[\s_.#(-]+(rep|r|scan|s)?[\s_.-]?(\d{1,5}|[a-z])\)?$|(?<=\d)([a-z]|r(ep)?\d+)$/i;
/** With fewer, an id whose rows differ in their response is rather a variety or a batch. */
const LEAST_SUBJECTS = 10;
/** A few samples' scans may differ in their response, by a slip. */
const AGREEING = 0.8;

/** The rows' responses, which confirm what their ids suggest. */
interface Values extends Pick<Rows, "classes"> {
  readonly response: Pick<Rows["response"], "measured">;
}

function mostAgree(
  sets: readonly number[][],
  { response: { measured }, classes }: Values,
): boolean {
  const spread = classes ? 0 : standardDeviation(measured);
  function agrees(rows: readonly number[]): boolean {
    if (rows.every((row) => measured[row] === measured[rows[0]])) return true;
    // A few large sets may well be varieties, so they must agree more closely.
    const share = rows.length > sets.length ? LAB_ERROR / 2 : LAB_ERROR;
    return (
      rows.length <= MOST_SCANS && standardDeviation(valuesAt(measured, rows)) < share * spread
    );
  }
  const repeated = sets.filter(({ length }) => length > 1);
  return repeated.length > 0 && repeated.filter(agrees).length >= AGREEING * repeated.length;
}

/** The id without its scan's number. */
export function stemOf(id: string): string {
  return id.replace(EXTENSION, "").replace(SCAN_NUMBER, "");
}

/** A set with most of a class in it is that class, and not one sample. */
export function holdsMostOfClass({ classes }: Values): (rows: readonly number[]) => boolean {
  const sizes = classes ? classSizes(classes) : [];
  return (rows) => {
    if (!classes || rows.length < 2) return false;
    const first = classes.ofRow[rows[0]];
    return rows.filter((row) => classes.ofRow[row] === first).length > sizes[first] / 2;
  };
}

/** Sets of rows that are one sample. */
export function replicatesById(ids: readonly string[], rows: Values): number[][] {
  const named = ids.map((id) => id || undefined);
  const { measured } = rows.response;
  const isClass = holdsMostOfClass(rows);
  // Where the ids within a stem repeat too, and their values differ, the stem is a site or a batch.
  const stems = rowsByKey(named.map((id) => id && stemOf(id))).flatMap((set) => {
    const within = rowsByKey(set.map((row) => named[row])).map((places) =>
      places.map((at) => set[at]),
    );
    const isBatch =
      within.length < set.length &&
      (rows.classes || new Set(set.map((row) => measured[row])).size > 1);
    return isBatch || isClass(set) ? within : [set];
  });
  const same = rowsByKey(named);
  // An id that is only its class's name tells nothing.
  if (same.every((set) => set.length < 2 || isClass(set)) && same.some(isClass)) return [];
  const areMany = stems.filter(({ length }) => length > 1).length >= 3;
  if (areMany && mostAgree(stems, rows)) return stems;
  return same.length >= LEAST_SUBJECTS || mostAgree(same, rows) ? same : [];
}
