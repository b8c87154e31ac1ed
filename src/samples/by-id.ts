// Replicates whose ids give them away: the same id, or one such as T0_1, T0_2.

import { rowsByKey } from "../core/keys";
import { classSizes } from "../dataset/classes";
import type { Rows } from "../dataset/rows";
import { stemOf } from "../dataset/scan-marks";
import { AGREEING, MOST_SCANS, valuesAgree } from "./likeness";

/** With fewer, an id whose rows differ in their response is rather a variety or a batch. */
const LEAST_SUBJECTS = 10;

/** The rows' responses, which confirm what their ids suggest. */
export interface Values extends Pick<Rows, "classes"> {
  readonly response: Pick<Rows["response"], "measured" | "limits">;
}

/** Those with a plain value. Any number of samples may share a limit, so an equal one confirms nothing. */
export function plainRows({ response: { measured, limits } }: Values): Int32Array {
  return Int32Array.from(measured.keys()).filter((row) => !limits?.[row]);
}

function mostAgree(
  sets: readonly number[][],
  ids: readonly string[],
  { response: { measured, limits }, classes }: Values,
): boolean {
  const agree = valuesAgree(measured, classes !== undefined);
  function agrees(rows: readonly number[]): boolean {
    // A few large sets may well be varieties, and the more so if a word names them, as in wheat_40.
    const isWord = rows.length > MOST_SCANS && !/\d/.test(stemOf(ids[rows[0]]));
    return agree(rows, isWord ? 16 : rows.length > sets.length ? 2 : 1);
  }
  const repeated = sets.filter((rows) => rows.length > 1 && rows.some((row) => !limits?.[row]));
  return repeated.length > 0 && repeated.filter(agrees).length >= AGREEING * repeated.length;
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
  if (areMany && mostAgree(stems, ids, rows)) return stems;
  return same.length >= LEAST_SUBJECTS || mostAgree(same, ids, rows) ? same : [];
}
