// Probabilities do not add up as terms do, so each candidate with weight has members of its own.

import { candidateTerms } from "../../averaging/ensemble";
import type { FittedTerm } from "../../averaging/learner";
import type { Outcome, Sum } from "../outcome";

/** One for each class. */
export function runOfSums(
  weight: number,
  offsets: Float64Array,
  terms: readonly FittedTerm[],
): Sum[] {
  return Array.from(offsets, (offset, c) => ({
    weight,
    link: "identity",
    offset,
    terms: terms.filter(({ output }) => output === c),
  }));
}

export function classSums(
  { ensemble, heldOut, weights }: Parameters<Outcome["parts"]>[0],
  logShares: Float64Array,
  doubt: number,
): Sum[] {
  const ofCandidates = (heldOut?.temperings ?? []).flatMap(({ slope, prior }, m) => {
    if (weights[m] === 0) return [];
    const offsets = logShares.map((logShare) => prior * logShare);
    return runOfSums((1 - doubt) * weights[m], offsets, candidateTerms(ensemble, m, slope));
  });
  const even = runOfSums(doubt, new Float64Array(logShares.length), []);
  return [...ofCandidates, ...even];
}
