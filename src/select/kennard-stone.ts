// Kennard and Stone's rule: each pick is the row that is farthest from its nearest earlier one.

import type { Kernels } from "../../bindings/kernels";
import type { Matrix } from "../core/matrix";
import { between, joined, range } from "../core/statistics";
import { Cover, spaceOf } from "./cover";
import { farthestPair } from "./farthest-pair";

/** Goes on from the members that the cover has. Enough rows must be free. */
export function furtherPicks(cover: Cover, count: number): number[] {
  for (let pick = 0; pick < count; pick++) cover.addFarthest();
  return cover.members.slice(cover.members.length - count);
}

/** Starts from the two rows that are farthest apart. */
export function kennardStone(kernels: Kernels, points: Matrix, count: number): number[] {
  if (points.rows === 1) return [0];
  const pair = farthestPair(kernels, points, range(points.rows));
  if (count <= pair.length) return pair.slice(0, count);
  const cover = new Cover(spaceOf(kernels, points), new Uint8Array(points.rows));
  for (const row of pair) cover.add(row);
  return [...pair, ...furtherPicks(cover, count - pair.length)];
}

export interface Start {
  readonly cover: Cover;
  /** The rows of `points` that are among the given ones, and so cannot be picked. */
  readonly measured: readonly number[];
}

/**
 * Where the rule starts, when some samples are measured already. A row is one of them if its curve
 * equals a given one, or if `isNamed` says so.
 */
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
