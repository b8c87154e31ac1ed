// Kennard and Stone's rule: each pick is the row that is farthest from its nearest earlier one.

import type { Kernels } from "../../bindings/kernels";
import type { Matrix } from "../core/matrix";
import { range } from "../core/statistics";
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
