// Replicates, where there is no response to confirm them.

import type { Kernels } from "../../bindings/kernels";
import { rowsByKey } from "../core/keys";
import { median } from "../core/statistics";
import type { Data } from "../dataset/data";
import type { Curve } from "../pca/curve";
import type { UsableCurves } from "../pca/usable-curves";
import { replicatesById } from "./by-id";
import { fingerprintsOf } from "./fingerprints";
import { MOST_SPREAD } from "./likeness";
import { joinedSets } from "./linked-rows";
import { spreadsOf } from "./replicate-spread";
import { findReplicates } from "./replicates";
import { type Grouping, sampleNames, samplesOf } from "./samples";

export interface Samples {
  readonly by: "group" | "ids" | "curves";
  /** For each sample, its positions among the kept rows. Every row is in one. */
  readonly sets: readonly number[][];
  /** By row. */
  readonly names: readonly string[];
}

function haveLikeCurves(kernels: Kernels, curves: readonly Curve[], sets: number[][]): boolean {
  const repeated = sets.filter(({ length }) => length > 1);
  if (repeated.length === 0) return false;
  return median(spreadsOf(kernels, fingerprintsOf(curves), repeated).ofSets) < MOST_SPREAD;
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
  const rows = kept.length;
  const evidence = { rows, response: { measured: new Float64Array(rows) }, curves: whole };
  // Ids that most rows share name the samples. A few that repeat may be slips among a_1 and a_2.
  const areNamed =
    group !== undefined || named.filter(({ length }) => length < 2).length < rows / 2;
  const stemsHold = !areNamed && haveLikeCurves(kernels, whole, replicatesById(names, evidence));
  const found = areNamed
    ? undefined
    : findReplicates(kernels, evidence, stemsHold ? names : undefined);
  const sets = joinedSets(rows, [...named, ...rowsByKey(found?.groups ?? [])]);
  const by = group ? "group" : found && found.sign !== "ids" ? "curves" : "ids";
  return sets.length < rows ? { by, sets, names } : undefined;
}
