// From the members' sums of terms to one prediction.
import type { Link, Member, Predictor, ScalarTerm } from "./types";

const FROM_LINK: Record<Link, (sum: number) => number> = {
  identity: (sum) => sum,
};

export function averageMembers(
  members: readonly Member[],
  sums: readonly Float64Array[],
): Float64Array {
  const prediction = new Float64Array(sums[0].length);
  members.forEach(({ weight, link }, member) => {
    const toResponse = FROM_LINK[link];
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
