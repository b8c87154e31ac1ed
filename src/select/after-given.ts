// Where Kennard and Stone's rule starts, when some samples are measured already.

import type { Kernels } from "../../bindings/kernels";
import type { Matrix } from "../core/matrix";
import { between, joined, range } from "../core/statistics";
import { Cover, spaceOf } from "./cover";

export interface Start {
  readonly cover: Cover;
  /** The rows of `points` that are among the given ones, and so cannot be picked. */
  readonly measured: readonly number[];
}

/** A row is measured if its curve equals a given one, or if `isNamed` says so. */
export function startAfter(
  kernels: Kernels,
  points: Matrix,
  given: Matrix,
  isNamed: (row: number) => boolean,
): Start {
  const rows = points.rows + given.rows;
  const both = { rows, columns: points.columns, values: joined([points.values, given.values]) };
  const isTaken = new Uint8Array(rows).fill(1, points.rows);
  const cover = new Cover(spaceOf(kernels, both), isTaken);
  for (const row of between(points.rows, rows)) cover.add(row);
  const measured = range(points.rows).filter((row) => cover.gaps[row] === 0 || isNamed(row));
  for (const row of measured) isTaken[row] = 1;
  return { cover, measured };
}
