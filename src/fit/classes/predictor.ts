// Probabilities do not add up as terms do, so each candidate with weight has members of its own.

import { weightedTerms } from "../../averaging/ensemble";
import type { FittedTerm } from "../../averaging/learner";
import type { ClassOutcome } from "../../outcomes/classes";
import type { Weighable } from "../../outcomes/outcome";
import type { ModelCurve, Predictor } from "../../predictor/types";
import type { Sum } from "../build-predictor";
import { buildPredictor } from "../build-predictor";
import type { Fitting } from "../fitting";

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

export function classPredictor(
  fitting: Fitting<ClassOutcome>,
  { temperings = [] }: Weighable,
  weights: Float64Array,
  curves: ModelCurve[],
): Predictor {
  const { logShares, doubt } = fitting.outcome;
  const ofCandidates = temperings.flatMap(({ slope, prior }, m) => {
    if (weights[m] === 0) return [];
    const alone = weights.map((_, other) => (other === m ? slope : 0));
    const offsets = logShares.map((logShare) => prior * logShare);
    return runOfSums((1 - doubt) * weights[m], offsets, weightedTerms(fitting.ensemble, alone));
  });
  const even = runOfSums(doubt, new Float64Array(logShares.length), []);
  return buildPredictor(fitting, [...ofCandidates, ...even], curves);
}
