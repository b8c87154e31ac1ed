// Rows that are one sample. Split across folds, each would predict the others all but exactly.

import type { Kernels } from "../../bindings/kernels";
import type { Warning } from "../core/errors";
import { option, phrase, say } from "../core/remedies";
import { counted } from "../core/wording";
import type { Curve } from "../pca/curve";
import { linkWithinReach, reachOfReplicates } from "./by-curve";
import { holdsMostOfClass, replicatesById, type Values } from "./by-id";
import { replicatesByValue } from "./by-value";
import { fingerprintsOf } from "./fingerprints";
import { LinkedRows } from "./linked-rows";

/** Fewer samples than this leave nothing to cross-validate. */
const LEAST_SAMPLES = 3;
/** Like curves that make up more of the rows than this are a kind of sample, and not one. */
const LARGEST_SHARE = 0.25;
/** A smaller share of like rows may be chance, and does not move the error. */
const LEAST_SHARE = 0.02;
/** How often the reach is halved, while it runs many samples together. */
const HALVINGS = 6;

/** Where there is no response, one of zeros speaks neither for nor against any two rows being one sample. */
export interface Evidence extends Values {
  readonly rows: number;
  readonly curves: readonly Pick<Curve, "kind" | "values">[];
}

export interface Replicates {
  /** Each row's sample, numbered from 0 as they first appear. */
  readonly groups: Int32Array;
  readonly samples: number;
  /** The rows of the first sample that has several. */
  readonly example: readonly number[];
  /** What gave them away, in words. */
  readonly sign: string;
}

function largestOf(sets: readonly number[][]): number {
  return sets.reduce((most, { length }) => Math.max(most, length), 0);
}

function withSets(linked: LinkedRows, sets: readonly number[][]): LinkedRows {
  return sets.length >= LEAST_SAMPLES ? linked.linkAll(sets) : linked;
}

function withLikeCurves(kernels: Kernels, whole: Evidence, byId: LinkedRows): number[][] {
  const { rows, curves, response } = whole;
  // Sparse curves are estimates, which two samples with few points may well share.
  const dense = curves.filter(({ kind }) => kind === "dense");
  if (dense.length === 0) return byId.groups();
  const largest = Math.max(LARGEST_SHARE * rows, largestOf(byId.groups()));
  const prints = fingerprintsOf(dense);
  // Ids that name the samples know better than a few values do.
  const byValue = byId.groups().length < rows ? [] : replicatesByValue(kernels, prints, whole);
  if (byValue.length > 0) return withSets(new LinkedRows(rows), byValue).groups();
  const isClass = holdsMostOfClass(whole);
  const classesById = byId.groups().filter(isClass).length;
  let reach = reachOfReplicates(kernels, prints, whole);
  for (let halving = 0; halving < HALVINGS; halving++) {
    const linked = new LinkedRows(rows, byId);
    linkWithinReach(kernels, prints, response, reach, linked);
    const sets = linked.groups();
    if (largestOf(sets) <= largest && sets.filter(isClass).length <= classesById) return sets;
    reach = { ifEqual: reach.ifEqual / 2, always: reach.always / 2, inRow: 0 };
  }
  return byId.groups();
}

export function findReplicates(
  kernels: Kernels,
  whole: Evidence,
  ids?: readonly string[],
): Replicates | undefined {
  const { rows } = whole;
  const byId = withSets(new LinkedRows(rows), ids ? replicatesById(ids, whole) : []);
  const named = byId.groups();
  const alike = withLikeCurves(kernels, whole, byId);
  const areNamed = named.length - alike.length < LEAST_SHARE * rows;
  const sets = areNamed ? named : alike;
  const example = sets.find(({ length }) => length > 1);
  if (!example) return undefined;
  const groups = new Int32Array(rows);
  sets.forEach((set, sample) => {
    for (const row of set) groups[row] = sample;
  });
  const ofCurves = named.length < rows ? "ids and curves" : "curves and values";
  return { groups, samples: sets.length, example, sign: areNamed ? "ids" : ofCurves };
}

export function replicateWarning(
  { groups, samples, example, sign }: Replicates,
  kept: Int32Array,
  areKeptTogether: boolean,
): Warning {
  const finding =
    `By their ${sign}, the ${counted(groups.length, "row")} are of ` +
    `${sign === "ids" ? "" : "about "}${counted(samples, "sample")}: rows ${example
      .slice(0, 2)
      .map((row) => kept[row] + 1)
      .join(" and ")} are of one, for example.`;
  const effect = areKeptTogether
    ? say`Each sample's replicates were kept in one fold. ${option("group")} names the samples, and ${option("group", false)} turns this off.`
    : say`Replicates in different folds make the error and the intervals far too small. Leave out ${phrase("noGroup")}, or name the samples with ${option("group")}.`;
  return { code: "replicates", ...say`${finding} ${effect}` };
}
