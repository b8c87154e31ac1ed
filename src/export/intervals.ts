// The intervals of src/predict/intervals.ts for a new batch, as ONNX nodes.

import { tQuantile } from "../core/quantiles";
import { mean } from "../core/statistics";
import type { AnyOpenModel } from "../model/format/model";
import { PROBES, sizeAtLevel } from "../model/intervals";
import type { ErrorScale, PowerLaw } from "../model/types";
import {
  add,
  div,
  exp,
  isNan,
  log,
  max,
  mul,
  sqrt,
  square,
  sub,
  sum,
  where,
} from "../onnx/operators";
import { piecewiseLinear } from "../onnx/piecewise";
import type { Operand, Tensor } from "../onnx/tensors";
import { BEYOND_LIMIT, widthsVary } from "../predict/intervals";
import type { Inputs } from "./inputs";
import { disagreementOf, LINK_NODES, weightsOf, withinBounds } from "./members";

export interface Predicted {
  readonly sums: Tensor;
  /** Before the hand-over and the bounds. */
  readonly average: Tensor;
  readonly prediction: Tensor;
}

function sizeByLaw(law: PowerLaw, linked: Tensor, disagreement: Tensor): Tensor {
  const { least, spread, levelPower, usual, disagreementPower } = law;
  const level = log(add(div(max(sub(linked, least), 0), spread), 1));
  const apart = usual > 0 ? log(add(square(div(disagreement, usual)), 1)) : 0;
  return exp(add(mul(level, levelPower), mul(apart, disagreementPower / 2)));
}

function sizeByScale(
  { scalar, knots, scales }: ErrorScale,
  linked: Tensor,
  inputs: Inputs,
): Tensor {
  const values = scalar === null ? linked : inputs.scalar(scalar);
  return where(isNan(values), mean(scales), piecewiseLinear(values, knots, scales));
}

/** The lower ends and the upper ones. */
export function intervalEnds(
  model: AnyOpenModel,
  inputs: Inputs,
  { sums, average, prediction }: Predicted,
  level: number,
): Tensor[] {
  const { link, rows, errors, law, scale, measured, bounds } = model.uncertainty;
  const { members, handOver } = model.predictor;
  const { toLink, toResponse } = LINK_NODES[link];
  const linked = toLink(prediction);
  const isVarying = widthsVary(model, {});

  let half: Operand = sizeAtLevel((isVarying && (scale ?? law)?.errors) || errors, rows, level);
  if (isVarying && law)
    half = mul(half, sizeByLaw(law, linked, disagreementOf(weightsOf(members), sums)));
  if (isVarying && scale) half = mul(half, sizeByScale(scale, linked, inputs));

  const further: Tensor[] = [];
  if (isVarying && handOver)
    further.push(sub(linked, toLink(withinBounds(average, model.predictor.bounds))));
  if (measured)
    further.push(mul(sub(linked, toLink(withinBounds(prediction, measured))), BEYOND_LIMIT));
  if (further.length > 0) {
    const factor = tQuantile((1 + level) / 2, PROBES);
    // On a scale of logarithms a prediction of 0 has no distance, and adds nothing.
    const squares = further.map((error) => square(mul(where(isNan(error), 0, error), factor)));
    half = sqrt(sum([mul(half, half), ...squares]));
  }
  return [sub, add].map((move) => withinBounds(toResponse(move(linked, half)), bounds));
}
