// Replicates that only their curves, and their equal responses, give away.

import type { Kernels } from "../../bindings/kernels";
import { rowsByKey } from "../core/keys";
import { asRow, type Matrix } from "../core/matrix";
import { mean, median, range } from "../core/statistics";
import { valuesAt } from "../core/vector";
import { evenSample } from "../pca/pca-model";
import { plainRows, type Values } from "./by-id";
import { distanceBetween, type Neighbour, neighboursOf } from "./fingerprints";
import type { LinkedRows } from "./linked-rows";

const MOST_PROBES = 200;
const NEIGHBOURS = 15;
/** The neighbours from this one on are other samples, and say how often responses agree by chance. */
const FIRST_STRANGER = 9;
/** With fewer values, like curves have equal responses whether they are one sample or not. */
export const LEAST_VALUES = 10;
/** Scans of a sample lie within this many times the typical distance between such scans. */
const SPREAD_OF_SCANS = 3;
/** A clump's rows are this many times nearer to one another than to any other row. */
const GAP = 3;
/** A copy lies within this share of the distance to another sample. */
const COPY = 0.02;
/** Each row is compared with this many, in the order of their fingerprints' projections. */
const WINDOW = 40;

/** How near two rows must lie to be one sample. */
export interface Reach {
  readonly ifEqual: number;
  /** Whatever their responses. */
  readonly always: number;
  /** Where neighbours in the file that have equal responses are one sample, its usual number of scans. Otherwise 0. */
  readonly inRow: number;
}

/** How often a row's nearest neighbour has its response, and how often a stranger has. */
interface Agreement {
  readonly nearest: number;
  readonly chance: number;
}

function isBeyondChance({ nearest, chance }: Agreement, probes: number): boolean {
  // With very many scans of each sample, even the strangers are scans of it.
  return nearest > 0.95 || nearest - chance > 0.2 + chance / 4 + 1 / Math.sqrt(probes);
}

/** The length of the runs of equal responses, if it is much the same, as with scans in a row. Otherwise 0. */
function usualRun(measured: Float64Array): number {
  const starts = range(measured.length).filter((row) => measured[row] !== measured[row - 1]);
  const lengths = starts.map((start, k) => (starts[k + 1] ?? measured.length) - start);
  const usual = median(lengths);
  return usual > 1 && mean(lengths.map((length) => Number(length % usual === 0))) >= 0.8
    ? usual
    : 0;
}

function reachOfClump(near: readonly Neighbour[]): number[] {
  const last = near.findLastIndex(({ distance }, k) => GAP * distance < near[k + 1]?.distance);
  return last < 0 ? [] : [near[last + 1].distance / 2];
}

/** A few rows that stand for all those with a plain value. */
export function probeRows(rows: Values): Int32Array {
  const plain = plainRows(rows);
  return evenSample(plain.length, MOST_PROBES).map((k) => plain[k]);
}

export function reachOfReplicates(kernels: Kernels, prints: Matrix, rows: Values): Reach {
  const { measured } = rows.response;
  const probes = probeRows(rows);
  const count = Math.min(NEIGHBOURS, prints.rows - 1);
  const neighbours = neighboursOf(kernels, prints, probes, count);
  const agrees = neighbours.map((near, i) =>
    near.map(({ row }) => Number(measured[row] === measured[probes[i]])),
  );
  const agreement = {
    nearest: mean(agrees.map(([first]) => first)),
    chance: mean(agrees.map((all) => mean(all.slice(Math.min(FIRST_STRANGER, count >> 1))))),
  };
  const canTell = !rows.classes && new Set(measured).size >= LEAST_VALUES;
  const areAlike = canTell && isBeyondChance(agreement, probes.length);
  const isHinted = areAlike || (canTell && agreement.nearest - agreement.chance > 0.1);
  const inRow = isHinted ? usualRun(valuesAt(measured, plainRows(rows))) : 0;

  const distancesTo = (rank: number): number[] => neighbours.map((near) => near[rank].distance);
  const ofCopies = COPY * median(distancesTo(Math.min(2, count - 1)));
  const ofScans = SPREAD_OF_SCANS * median(distancesTo(0).filter((_, i) => agrees[i][0]));
  const clumps = neighbours.flatMap(reachOfClump);
  return {
    ifEqual: areAlike && !inRow ? Math.max(ofScans, ofCopies) : ofCopies,
    always: clumps.length > 0.7 * probes.length ? median(clumps) : -1,
    inRow,
  };
}

export function linkWithinReach(
  kernels: Kernels,
  prints: Matrix,
  { measured, limits }: Values["response"],
  { ifEqual, always, inRow }: Reach,
  linked: LinkedRows,
): void {
  const direction = Float64Array.from(range(prints.columns), (k) => Math.sin(1 + k * k));
  const { values: places } = kernels.project(prints, asRow(direction));
  function linkAmong(rows: number[], reach: number): void {
    rows.sort((a, b) => places[a] - places[b]);
    rows.forEach((row, i) => {
      for (let j = Math.max(0, i - WINDOW); j < i; j++) {
        if (distanceBetween(prints, row, rows[j]) <= reach) linked.link(row, rows[j]);
      }
    });
  }
  for (const rows of rowsByKey(measured)) linkAmong(rows, ifEqual);
  if (always >= 0) linkAmong(range(prints.rows), always);
  for (let row = 1, start = 0; inRow && row < prints.rows; row++) {
    // A run of one limit may hold several samples.
    if (measured[row] !== measured[start] || (limits?.[row] && row - start >= inRow)) start = row;
    linked.link(row, start);
  }
}
