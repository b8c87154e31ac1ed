// Snee's DUPLEX: two sets take turns at Kennard and Stone's rule, so that both span the data.

import type { Kernels } from "../../bindings/kernels";
import type { Matrix } from "../core/matrix";
import { range } from "../core/statistics";
import { Cover, spaceOf } from "./cover";
import { farthestPair } from "./farthest-pair";

/** Each set starts from a pair. */
export const LEAST_IN_SET = 2;

/** The first set, of `count` rows. Once either set is full, the other has all that are left. */
export function duplex(kernels: Kernels, points: Matrix, count: number): number[] {
  const space = spaceOf(kernels, points);
  const isTaken = new Uint8Array(points.rows);
  const freeRows = (): number[] => range(points.rows).filter((row) => !isTaken[row]);
  const sets = [new Cover(space, isTaken), new Cover(space, isTaken)];
  for (const set of sets) {
    for (const row of farthestPair(kernels, points, freeRows())) set.add(row);
  }
  const smaller = Math.min(count, points.rows - count);
  for (let size = LEAST_IN_SET; size < smaller; size++) {
    for (const set of sets) set.addFarthest();
  }
  const [{ members }] = sets;
  return members.length === count ? members : [...members, ...freeRows()];
}
