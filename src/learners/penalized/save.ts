// The weighted sum of the candidates, as terms that need no design.

import type { Kernels } from "../../../bindings/kernels";
import { asRow, rowOf } from "../../../bindings/matrix";
import type { FittedTerm, NamedScore } from "../../averaging/learner";
import { counted } from "../../base/wording";
import { componentScore } from "../components";
import type { SlotFits } from "./fit-slots";
import type { Scaled, Term } from "./terms";

function namedScore(
  { training, bases, sources }: SlotFits,
  basis: number,
  score: number,
): NamedScore {
  const { view, count } = bases[basis];
  const { rotation } = sources.scoresOf(basis);
  if (!rotation) return componentScore(training.views[view], score);
  const name =
    score < count
      ? `PLS score ${score + 1}`
      : `the prediction from ${counted(score - count + 1, "PLS score")}`;
  return { name, combination: rowOf(rotation, score) };
}

function linearCoefficients(
  whole: SlotFits,
  term: Scaled,
  coefficients: Float64Array,
): Float64Array {
  const { scores } = whole.training.views[whole.bases[term.basis].view];
  const total = new Float64Array(scores.columns);
  term.scores.forEach((score, k) => {
    const { combination } = namedScore(whole, term.basis, score);
    const amount = coefficients[k] * term.factors[k];
    for (let j = 0; j < total.length; j++) total[j] += amount * combination[j];
  });
  return total;
}

function fittedTerm(
  kernels: Kernels,
  whole: SlotFits,
  term: Term,
  coefficients: Float64Array,
): FittedTerm {
  if (term.kind === "scalar") return { kind: "scalar", scalar: term.scalar, coefficients };
  const { view } = whole.bases[term.basis];
  switch (term.kind) {
    case "linear":
      return { kind: "linear", view, coefficients: linearCoefficients(whole, term, coefficients) };
    case "spline":
      return {
        kind: "spline",
        view,
        score: namedScore(whole, term.basis, term.score),
        coefficients: Array.from(kernels.combineRows(asRow(coefficients), term.transform).values),
      };
    case "surface":
      return {
        kind: "surface",
        view,
        scores: term.scores.map((score) => namedScore(whole, term.basis, score)),
        factors: [...term.factors],
        landmarks: term.landmarks,
        coefficients: kernels.gaussianWeights(term.landmarks, coefficients),
      };
  }
}

/** Each term that has any weight, with its coefficients averaged over the candidates of its design. */
export function saveSlots(kernels: Kernels, whole: SlotFits, weights: Float64Array): FittedTerm[] {
  const terms: FittedTerm[] = [];
  for (const { places, design, fits } of whole.designs) {
    const shares = Float64Array.from(places, (m) => weights[m]);
    if (shares.every((share) => share === 0)) continue;
    const averaged = kernels.combineRows(asRow(shares), fits.coefficients).values;
    terms.push({ kind: "constant", value: averaged[0] });
    for (const { term, firstColumn } of design.terms) {
      const coefficients = averaged.subarray(firstColumn, firstColumn + term.width);
      if (coefficients.some((value) => value !== 0))
        terms.push(fittedTerm(kernels, whole, term, coefficients));
    }
  }
  return terms;
}
