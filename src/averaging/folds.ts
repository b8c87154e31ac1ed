import { CvmaError } from "../core/errors";
import { permutation, randomStream } from "../core/random";
import { concerning } from "../core/remedies";
import { range } from "../core/statistics";
import type { Labelled } from "../dataset/classes";
import type { Settings } from "../options/fit-options";

export const USUAL_FOLDS = 10;

/** One partition of the rows. Held-out errors are kept in this order. */
export interface Folds {
  /** The rows, fold after fold. */
  readonly order: Int32Array;
  /** Where each fold ends in `order`. */
  readonly ends: Int32Array;
  /** How many groups the rows are in or, without groups, how many rows. */
  readonly units: number;
}

export type FoldSettings = Pick<Settings, "folds" | "split" | "seed">;

export interface Grouped {
  readonly rows: number;
  /** Each row's group, numbered from 0 as they first appear. Without it, each row is its own. */
  readonly groups?: Int32Array;
  /** Folds keep their shares. */
  readonly classes?: Labelled;
}

/** A unit is a row or a group. */
function foldOfEachUnit(units: number, count: number, { split, seed }: FoldSettings): Int32Array {
  if (split === "random") return permutation(units, randomStream(seed)).map((rank) => rank % count);
  const isInterleaved = split === "interleaved";
  return new Int32Array(units).map((_, unit) =>
    isInterleaved ? unit % count : Math.floor((unit * count) / units),
  );
}

/** The classes are dealt out one after another. A group counts as of its first row's class. */
function foldOfEachUnitByClass(
  classOfUnit: Int32Array,
  count: number,
  { split, seed }: FoldSettings,
): Int32Array {
  const units = classOfUnit.length;
  const order = split === "random" ? [...permutation(units, randomStream(seed))] : range(units);
  const folds = new Int32Array(units);
  let dealt = 0;
  for (const ofClass of new Set(classOfUnit.toSorted())) {
    const members = order.filter((unit) => classOfUnit[unit] === ofClass);
    const hand = Int32Array.from(members, () => dealt++ % count);
    if (split === "contiguous") hand.sort();
    for (const [k, unit] of members.entries()) folds[unit] = hand[k];
  }
  return folds;
}

function classOfEachUnit({ ofRow }: Labelled, units: number, groups?: Int32Array): Int32Array {
  if (!groups) return ofRow;
  const ofUnit = new Int32Array(units);
  for (let row = groups.length - 1; row >= 0; row--) ofUnit[groups[row]] = ofRow[row];
  return ofUnit;
}

export function unitsOf({ rows, groups }: Grouped): number {
  return groups ? 1 + groups.reduce((a, b) => Math.max(a, b)) : rows;
}

export function cutFolds({ rows, groups, classes }: Grouped, settings: FoldSettings): Folds {
  const units = unitsOf({ rows, groups });
  const count = settings.folds ?? Math.max(2, Math.min(USUAL_FOLDS, units));
  if (count > units) {
    const remedy = units < 2 ? "Group by another column." : `Use at most ${units} folds.`;
    throw new CvmaError(
      "too-few-rows",
      concerning(
        units < 2 ? "group" : "folds",
        `${count} folds need at least ${count} ${groups ? "groups" : "rows"}, and the data has ${units}. ${remedy}`,
      ),
    );
  }
  const ofUnit = classes
    ? foldOfEachUnitByClass(classOfEachUnit(classes, units, groups), count, settings)
    : foldOfEachUnit(units, count, settings);
  return foldsFrom(groups ? groups.map((group) => ofUnit[group]) : ofUnit, count, units);
}

export function foldsFrom(foldOf: Int32Array, count: number, units: number): Folds {
  const rows = foldOf.length;
  const ends = new Int32Array(count);
  for (const fold of foldOf) ends[fold]++;
  for (let fold = 1; fold < count; fold++) ends[fold] += ends[fold - 1];

  const order = new Int32Array(rows);
  const next = ends.slice();
  for (let row = rows - 1; row >= 0; row--) order[--next[foldOf[row]]] = row;
  return { order, ends, units };
}

export function foldStart({ ends }: Folds, fold: number): number {
  return fold === 0 ? 0 : ends[fold - 1];
}

export function rowsOfFold(folds: Folds, fold: number): Int32Array {
  return folds.order.subarray(foldStart(folds, fold), folds.ends[fold]);
}

/** All rows but those `held`, which ascend. */
export function rowsOutside(rows: number, held: ArrayLike<number> = []): Int32Array {
  const others = new Int32Array(rows - held.length);
  let passed = 0;
  for (let row = 0; row < rows; row++) {
    if (passed < held.length && held[passed] === row) passed++;
    else others[row - passed] = row;
  }
  return others;
}

export function inRowOrder({ order }: Folds, values: Float64Array): Float64Array {
  const result = new Float64Array(values.length);
  for (let position = 0; position < order.length; position++)
    result[order[position]] = values[position];
  return result;
}

/** The same order, with neighbouring folds merged until there are at most this many. */
export function inRuns(folds: Folds, most: number): Folds {
  const { ends } = folds;
  const size = Math.ceil(ends.length / most);
  return {
    ...folds,
    ends: ends.filter((_, fold) => (fold + 1) % size === 0 || fold === ends.length - 1),
  };
}

/** Leave-one-out stays that, where replicates or rows set aside leave fewer units than folds. */
export function cutFoldsWithin(grouped: Grouped, settings: FoldSettings): Folds {
  const folds = settings.folds && Math.min(settings.folds, unitsOf(grouped));
  return cutFolds(grouped, { ...settings, folds });
}
