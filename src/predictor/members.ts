// From the members' sums of terms to one prediction.
import { LINKS } from "./links";
import type { Member, Predictor, ScalarTerm } from "./types";

export function averageMembers(
  members: readonly Member[],
  sums: readonly Float64Array[],
): Float64Array {
  const prediction = new Float64Array(sums[0].length);
  members.forEach(({ weight, link }, member) => {
    const { toResponse } = LINKS[link];
    const values = sums[member];
    for (let row = 0; row < values.length; row++)
      prediction[row] += weight * toResponse(values[row]);
  });
  return prediction;
}

export function scalarTermsOf({ members }: Predictor): ScalarTerm[] {
  return members.flatMap(({ scalars }) => scalars);
}

/** The scalars that have any weight. */
export function scalarNamesOf(predictor: Predictor): string[] {
  return [...new Set(scalarTermsOf(predictor).map(({ name }) => name))];
}
