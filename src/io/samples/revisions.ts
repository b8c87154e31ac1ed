// Cells that the rules of format 1 read otherwise, followed through stacks and joins.

import type { Data } from "../../dataset/data";
import type { Revision, Samples, TableCurve } from "./types";

/** `placeOf` gives the place in the stack of a part's curve. */
export function stackRevisions(
  parts: readonly Samples[],
  placeOf = (_: Samples, curve: number): number => curve,
): Revision[] {
  const stacked: Revision[] = [];
  let first = 0;
  for (const part of parts) {
    for (const { row, curve, ...rest } of part.revisions ?? [])
      stacked.push({
        ...rest,
        row: first + row,
        curve: curve === undefined ? curve : placeOf(part, curve),
      });
    first += part.rows;
  }
  return stacked;
}

/** `rows` are the joined table's, for each of the main one's. Its other rows do not count. */
export function joinRevisions(main: Samples, joined: Samples, rows: readonly number[]): Revision[] {
  const places = new Map(joined.revisions?.length ? rows.map((row, place) => [row, place]) : []);
  const theirs = (joined.revisions ?? []).flatMap(({ row, column, curve }) => {
    const place = places.get(row);
    if (place === undefined) return [];
    return { row: place, column, curve: curve === undefined ? curve : main.curves.length + curve };
  });
  return [...(main.revisions ?? []), ...theirs];
}

export function namesRevised(
  revisions: readonly Revision[],
  curves: readonly TableCurve[],
): Data["revised"] {
  const places = new Set(revisions.map(({ curve }) => curve));
  return {
    columns: [...new Set(revisions.flatMap(({ column }) => column ?? []))],
    curves: curves.filter((_, place) => places.has(place)).map(({ name }) => name),
  };
}
