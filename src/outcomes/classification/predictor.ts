// Probabilities do not add up as terms do, so each candidate with weight has members of its own.

import { weightedTerms } from "../../averaging/ensemble";
import type { FittedTerm } from "../../averaging/learner";
import type { Sum } from "../../fit/build-predictor";
import { buildPredictor } from "../../fit/build-predictor";
import type { Fitting } from "../../fit/fitting";
import type { ModelCurve, Predictor } from "../../model/types";
import type { Weighable } from "../outcome";
import type { ClassOutcome } from "./outcome";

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
