// From weighted candidates to the parts of a number's predictor.

import type { Kernels } from "../../../bindings/kernels";
import { describeEnsemble, weightedTerms } from "../../averaging/ensemble";
import type { Mixture } from "../../averaging/objective";
import { averageErrors, leastSquaresWeighers } from "../../averaging/weightings";
import { conflict } from "../../core/checks";
import { selectColumns } from "../../core/matrix";
import { concerning } from "../../core/remedies";
import {
  centredProduct,
  dot,
  range,
  rootMeanSquare,
  standardDeviation,
} from "../../core/statistics";
import { valuesAt } from "../../core/vector";
import { quote, rounded } from "../../core/wording";
import type { Rows } from "../../dataset/rows";
import { spanOf } from "../../diagnostics/domain";
import { handOverTo } from "../../model/members";
import type { Bounds, HandOver } from "../../model/types";
import type { Settings } from "../../options/fit-options";
import type { PredictorParts } from "../outcome";
import type { Scale } from "./scale";

const LINEAR_FORMS = ["linear", "ridge"];
/** A calibration that shrinks more than this has too little skill to be stretched back whole. */
const LEAST_SLOPE = 0.6;
/** The hand-over may raise the held-out error by this factor. */
const MOST_HARM = 1.2;
const WIDENINGS = 20;

/** By default, 0 for a response that is never negative and comes within a standard deviation of it. */
export function boundsOf({ response }: Rows, { bounds }: Settings): Bounds | undefined {
  const { low: least, high: most } = spanOf(response.measured);
  if (typeof bounds === "string") return undefined;
  if (!bounds)
    return least >= 0 && least < standardDeviation(response.measured) ? { low: 0 } : undefined;
  const [low, high] = bounds;
  if ((low ?? -Infinity) >= most || (high ?? Infinity) <= least) {
    const message = `${quote(response.name)} runs from ${rounded(least)} to ${rounded(most)}, all outside the bounds. Check their units.`;
    throw conflict(concerning("bounds", message));
  }
  return { ...(low !== null && { low }), ...(high !== null && { high }) };
}

/** The steady weights of the linear candidates alone, of those that need no more inputs than the average. */
function linearWeights(
  kernels: Kernels,
  { ensemble, heldOut, weights }: Mixture,
): Float64Array | undefined {
  const { candidates, bases } = describeEnsemble(ensemble);
  const inputs = candidates.map((one) => [
    ...one.scalars.map((name) => `scalar ${name}`),
    ...(one.bases ?? [one.basis]).map((basis) => `curve ${bases[basis]?.curve}`),
  ]);
  const needed = new Set(inputs.filter((_, m) => weights[m] > 0).flat());
  const linear = range(candidates.length).filter(
    (m) => LINEAR_FORMS.includes(candidates[m].form) && inputs[m].every((one) => needed.has(one)),
  );
  if (linear.length === 0) return undefined;
  const errors = selectColumns(heldOut.errors, linear);
  const evidence = { kernels, ensemble, parsimony: false, heldOut: () => ({ ...heldOut, errors }) };
  const own = leastSquaresWeighers().steady.weights(evidence);
  return Float64Array.from(candidates, (_, m) => own[linear.indexOf(m)] ?? 0);
}

/** For the centred target, with one weight, that of the linear calibration. None if it always does harm. */
function handOverOf(
  { ensemble, heldOut, weights }: Mixture,
  linear: Float64Array,
): HandOver | undefined {
  const truth = valuesAt(ensemble.target.values, heldOut.folds.order);
  const [ofAverage, ofLinear] = [weights, linear].map((own) =>
    averageErrors(heldOut.errors, own).map((error, at) => truth[at] - error),
  );
  // A penalized fit pulls its predictions towards the mean, which is wrong beyond the range.
  const slope = centredProduct(ofLinear, truth) / dot(truth, truth);
  const stretch = 1 / Math.min(1, Math.max(slope, LEAST_SLOPE));
  const errorOf = (predictions: Float64Array): number =>
    rootMeanSquare(predictions.map((value, at) => value - truth[at]));
  const { low, high } = spanOf(truth);
  // Where a line is so poor that it sends ordinary rows out of the range, it takes over farther out.
  return range(WIDENINGS + 1)
    .map((step) => (step / WIDENINGS) * (high - low))
    .map((more) => ({ low: low - more, high: high + more, weights: [1], mean: 0, stretch }))
    .find(
      (one) => errorOf(handOverTo(one, [ofLinear], ofAverage)) <= MOST_HARM * errorOf(ofAverage),
    );
}

/** Each candidate is a member, so that a row's interval can follow their disagreement. */
export function withHandOver(
  kernels: Kernels,
  { link, offset }: Scale,
  mixture: Mixture,
): PredictorParts {
  const { ensemble, weights } = mixture;
  const linear = linearWeights(kernels, mixture);
  const centred = linear && handOverOf(mixture, linear);
  const used = range(weights.length).filter((m) => weights[m] > 0 || (centred && linear[m] > 0));
  const sums = used.map((m) => {
    const alone = weights.map((_, other) => Number(other === m));
    return { weight: weights[m], link, offset, terms: weightedTerms(ensemble, alone) };
  });
  if (!centred) return { sums };
  const handOver = {
    ...centred,
    low: offset + centred.low,
    high: offset + centred.high,
    mean: offset,
    weights: used.map((m) => linear[m]),
  };
  return { sums, handOver };
}
