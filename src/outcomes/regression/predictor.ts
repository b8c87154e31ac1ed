// From weighted candidates to the parts of a number's predictor.

import type { Kernels } from "../../../bindings/kernels";
import { candidateTerms, describeEnsemble } from "../../averaging/ensemble";
import type { Mixture } from "../../averaging/objective";
import { averageErrors, leastSquaresWeighers } from "../../averaging/weightings";
import { conflict } from "../../core/checks";
import { columnOf, selectColumns } from "../../core/matrix";
import { fQuantile } from "../../core/quantiles";
import { concerning } from "../../core/remedies";
import { centredProduct, dot, mean, range, standardDeviation } from "../../core/statistics";
import { difference, valuesAt } from "../../core/vector";
import { quote, rounded } from "../../core/wording";
import type { Rows } from "../../dataset/rows";
import { spanOf } from "../../diagnostics/domain";
import { LINKS } from "../../model/links";
import { handOverTo } from "../../model/members";
import { LINEAR_FORMS } from "../../model/summary";
import type { Bounds, HandOver } from "../../model/types";
import type { Settings } from "../../options/fit-options";
import type { PredictorParts } from "../outcome";
import { givenValues } from "./censored";
import type { Scale } from "./scale";

/** A calibration that shrinks more than this has too little skill to be stretched back whole. */
const LEAST_SLOPE = 0.6;
/** The hand-over may raise the held-out error by this factor. */
const MOST_HARM = 1.2;
const WIDENINGS = 20;
const SKILL_LEVEL = 0.99;
/** The hand-over starts a tenth of the range inside either end, and is whole a tenth outside. */
const RAMP = 0.2;

/** By default, 0 for a response that is never negative and comes within a standard deviation of it. */
export function boundsOf(training: Rows, { bounds }: Settings): Bounds | undefined {
  const { response } = training;
  const given = givenValues(training);
  const { low: least, high: most } = spanOf(given);
  if (typeof bounds === "string") return undefined;
  // Below a limit, the values may reach 0.
  const isNear =
    least < standardDeviation(given) || response.limits?.some((limit) => limit?.side === -1);
  if (!bounds) return least >= 0 && isNear ? { low: 0 } : undefined;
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
  const own = leastSquaresWeighers(true).steady.weights(evidence);
  return Float64Array.from(candidates, (_, m) => own[linear.indexOf(m)] ?? 0);
}

/** `wanted` is on that scale already. */
function distanceOn(
  onScale: (value: number) => number,
  values: Float64Array,
  wanted: Float64Array,
): number {
  let squares = 0;
  for (let at = 0; at < values.length; at++) squares += (onScale(values[at]) - wanted[at]) ** 2;
  return Math.sqrt(squares);
}

/** With a weight for every candidate. */
function handOverOf(
  { link, offset, target }: Scale,
  { heldOut, weights }: Mixture,
  linear: Float64Array,
): HandOver | undefined {
  const { toLink, toResponse } = LINKS[link];
  const linked = valuesAt(target.values, heldOut.folds.order).map((value) => offset + value);
  const [ofAverage, sums] = [weights, linear].map((own) =>
    difference(linked, averageErrors(heldOut.errors, own)),
  );
  const [truth, averages] = [linked, ofAverage].map((values) => values.map(toResponse));
  // Under a transform the sums are still linear in the curve, and a line takes them to the response.
  const factor = link === "identity" ? 1 : centredProduct(sums, truth) / centredProduct(sums, sums);
  const intercept = link === "identity" ? 0 : mean(truth) - factor * mean(sums);
  const errors = sums.map((value, at) => intercept + factor * value - truth[at]);
  // A line whose skill may be chance says nothing of what lies beyond.
  const skill = centredProduct(truth, truth) / dot(errors, errors) - 1;
  const freedom = Math.max(1, heldOut.folds.units - 2);
  if (!(factor > 0 && skill * freedom > fQuantile(SKILL_LEVEL, 1, freedom))) return undefined;
  // A penalized fit pulls its predictions towards the mean, which is wrong beyond the range.
  const slope = (factor * centredProduct(sums, truth)) / centredProduct(truth, truth);
  const { low, high } = spanOf(truth);
  const first = {
    low,
    high,
    ramp: RAMP * (high - low),
    intercept,
    weights: Array.from(linear, (weight) => factor * weight),
    mean: mean(truth),
    stretch: 1 / Math.min(1, Math.max(slope, LEAST_SLOPE)),
  };

  const used = range(linear.length).filter((m) => linear[m] > 0);
  const ofEach = used.map((m) => difference(linked, columnOf(heldOut.errors, m)));
  const limits = [...new Set([LINKS.identity.toLink, toLink])].map((onScale) => {
    const wanted = truth.map(onScale);
    const errorOf = (predictions: Float64Array): number => distanceOn(onScale, predictions, wanted);
    return { errorOf, most: MOST_HARM * errorOf(averages) };
  });
  function isHarmless(handOver: HandOver): boolean {
    const own = { ...handOver, weights: used.map((m) => handOver.weights[m]) };
    const handed = handOverTo(own, link, ofEach, averages);
    return limits.every(({ errorOf, most }) => errorOf(handed) <= most);
  }
  // Where a line is so poor that it sends ordinary rows out of the range, it takes over farther out.
  const steps = range(WIDENINGS + 1).map((step) => (step / WIDENINGS) * (high - low));
  const [below, above] = [
    steps.find((step) => isHarmless({ ...first, low: low - step, high: Infinity })),
    steps.find((step) => isHarmless({ ...first, low: -Infinity, high: high + step })),
  ];
  if (below === undefined || above === undefined) return undefined;
  return { ...first, low: low - below, high: high + above };
}

/** Each candidate is a member, so that a row's interval can follow their disagreement. */
export function withHandOver(
  kernels: Kernels,
  scale: Scale,
  mixture: Mixture,
  isLinear?: boolean,
): PredictorParts {
  const { link, offset } = scale;
  const { ensemble, weights } = mixture;
  const linear = isLinear ? undefined : linearWeights(kernels, mixture);
  const handOver = linear && handOverOf(scale, mixture, linear);
  const used = range(weights.length).filter((m) => weights[m] > 0 || (handOver && linear[m] > 0));
  const sums = used.map((m) => ({
    weight: weights[m],
    link,
    offset,
    terms: candidateTerms(ensemble, m),
  }));
  if (!handOver) return { sums };
  return { sums, handOver: { ...handOver, weights: used.map((m) => handOver.weights[m]) } };
}
