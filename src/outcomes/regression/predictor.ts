// From weighted candidates to the parts of a number's predictor.

import type { Kernels } from "../../../bindings/kernels";
import { describeEnsemble, weightedTerms } from "../../averaging/ensemble";
import type { Mixture } from "../../averaging/objective";
import { averageErrors, leastSquaresWeighers } from "../../averaging/weightings";
import { conflict } from "../../core/checks";
import { selectColumns } from "../../core/matrix";
import { concerning } from "../../core/remedies";
import { centredProduct, dot, range, standardDeviation } from "../../core/statistics";
import { valuesAt } from "../../core/vector";
import { quote, rounded } from "../../core/wording";
import type { Rows } from "../../dataset/rows";
import { spanOf } from "../../diagnostics/domain";
import type { Bounds } from "../../model/types";
import type { Settings } from "../../options/fit-options";
import type { PredictorParts } from "../outcome";
import type { Scale } from "./scale";

const LINEAR_FORMS = ["linear", "ridge"];
/** A calibration that shrinks more than this has too little skill to be stretched back whole. */
const LEAST_SLOPE = 0.6;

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

/**
 * The steady average of the linear candidates alone. A penalized fit pulls its predictions towards
 * the mean, which is right within the range and wrong beyond it, so the weights are divided by the
 * slope of its held-out predictions on the truth.
 */
function linearWeights(kernels: Kernels, { ensemble, heldOut }: Mixture): Float64Array {
  const { candidates } = describeEnsemble(ensemble);
  const linear = range(candidates.length).filter((m) => LINEAR_FORMS.includes(candidates[m].form));
  const weights = new Float64Array(candidates.length);
  if (linear.length === 0) return weights;
  const errors = selectColumns(heldOut.errors, linear);
  const evidence = { kernels, ensemble, parsimony: false, heldOut: () => ({ ...heldOut, errors }) };
  const own = leastSquaresWeighers().steady.weights(evidence);
  const truth = valuesAt(ensemble.target.values, heldOut.folds.order);
  const slope = 1 - centredProduct(averageErrors(errors, own), truth) / dot(truth, truth);
  for (const [k, m] of linear.entries())
    weights[m] = own[k] / Math.min(1, Math.max(slope, LEAST_SLOPE));
  return weights;
}

/** Each candidate is a member, so that a row's interval can follow their disagreement. */
export function withHandOver(
  kernels: Kernels,
  { link, offset, target }: Scale,
  mixture: Mixture,
): PredictorParts {
  const { ensemble, weights } = mixture;
  const linear = linearWeights(kernels, mixture);
  const used = range(weights.length).filter((m) => weights[m] > 0 || linear[m] > 0);
  const sums = used.map((m) => {
    const alone = weights.map((_, other) => Number(other === m));
    return { weight: weights[m], link, offset, terms: weightedTerms(ensemble, alone) };
  });
  const stretch = linear.reduce((a, b) => a + b);
  if (stretch === 0) return { sums };
  const { low, high } = spanOf(target.values);
  const handOver = {
    low: offset + low,
    high: offset + high,
    intercept: offset * (1 - stretch),
    weights: used.map((m) => linear[m]),
  };
  return { sums, handOver };
}
