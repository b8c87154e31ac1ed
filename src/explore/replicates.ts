import type { Kernels } from "../../bindings/kernels";
import { rootMeanSquare } from "../core/statistics";
import type { UsableCurves } from "../pca/usable-curves";
import type { Samples } from "../samples/find-samples";
import { spreadsOf } from "../samples/replicate-spread";
import type { ReplicateSurvey } from "./types";

/** Several curves count alike in a spread. */
export function surveyReplicates(
  kernels: Kernels,
  { kept, processed }: UsableCurves,
  { by, sets, names }: Samples,
): ReplicateSurvey {
  const repeated = sets.filter(({ length }) => length > 1);
  const spreads = processed.map(({ values }) => spreadsOf(kernels, values, repeated));
  const described = repeated.map((positions, set) => ({
    ...(names[positions[0]] !== "" && { id: names[positions[0]] }),
    rows: positions.map((position) => kept[position] + 1),
    spread: rootMeanSquare(spreads.map(({ ofSets }) => ofSets[set])),
  }));
  return {
    by,
    samples: sets.length,
    spread: rootMeanSquare(spreads.map(({ pooled }) => pooled)),
    sets: described.sort((a, b) => b.spread - a.spread),
    profiles: spreads.map(({ within, overall }) => ({ within, overall })),
  };
}
