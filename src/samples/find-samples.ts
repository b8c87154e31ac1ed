// Replicates, where there is no response to confirm them.

import type { Kernels } from "../../bindings/kernels";
import { rowsByKey } from "../core/keys";
import { median, range } from "../core/statistics";
import type { Data } from "../dataset/data";
import { replicatesById } from "../diagnostics/replicates/by-id";
import { fingerprintsOf } from "../diagnostics/replicates/fingerprints";
import { findReplicates } from "../diagnostics/replicates/replicates";
import type { Curve } from "../pca/curve";
import type { WholeRows } from "../pca/training";
import type { UsableCurves } from "../pca/usable-curves";
import { spreadsOf } from "./replicate-spread";
import { type Grouping, sampleNames, samplesOf } from "./samples";

/** Ids such as a_1 and a_2 are one sample only if such rows typically spread less than this. */
const MOST_SPREAD = 0.35;

export interface Samples {
  readonly by: "group" | "ids" | "curves";
  /** For each sample, its positions among the kept rows. Every row is in one. */
  readonly sets: readonly number[][];
  /** By row. */
  readonly names: readonly string[];
}

/** A response that is the same in every row speaks neither for nor against any two being one sample. */
function withNoResponse({ kept, whole }: UsableCurves): WholeRows {
  const measured = new Float64Array(kept.length);
  const response = { name: "", measured };
  return { rows: kept.length, kept, response, scalars: [], curves: whole };
}

function haveLikeCurves(kernels: Kernels, curves: readonly Curve[], sets: number[][]): boolean {
  const repeated = sets.filter(({ length }) => length > 1);
  if (repeated.length === 0) return false;
  return median(spreadsOf(kernels, fingerprintsOf(curves), repeated).ofSets) < MOST_SPREAD;
}

function withLoneRows(sets: readonly number[][], rows: number): number[][] {
  const firsts = range(rows);
  for (const set of sets) {
    for (const row of set) firsts[row] = set[0];
  }
  return rowsByKey(firsts);
}

/** None if every row is a sample of its own. */
export function findSamples(
  kernels: Kernels,
  data: Data,
  usable: UsableCurves,
  group?: Grouping,
): Samples | undefined {
  const { kept, whole } = usable;
  const names = sampleNames(data, kept, group);
  const named = samplesOf(names);
  if (named.length < kept.length) return { by: group ? "group" : "ids", sets: named, names };
  if (group !== undefined) return undefined;

  const rows = withNoResponse(usable);
  const byStem = replicatesById(names, rows);
  if (haveLikeCurves(kernels, whole, byStem)) {
    return { by: "ids", sets: withLoneRows(byStem, kept.length), names };
  }
  const alike = findReplicates(kernels, rows);
  return alike && { by: "curves", sets: rowsByKey(alike.groups), names };
}
