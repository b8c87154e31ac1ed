// The rules of src/model/members.ts, as ONNX nodes. `sums` is rows by members.

import { sum } from "../core/statistics";
import { AGREEING, DISAGREEING, LEAST_SHARE } from "../model/members";
import type { Bounds, HandOver, Link, Member } from "../model/types";
import {
  abs,
  add,
  clamp,
  div,
  exp,
  greater,
  log,
  max,
  mul,
  reshape,
  sqrt,
  square,
  sub,
  weighted,
  where,
} from "../onnx/operators";
import { apply, doubles, integers, type Tensor } from "../onnx/tensors";

export const LINK_NODES: Record<Link, Record<"toLink" | "toResponse", (x: Tensor) => Tensor>> = {
  identity: { toLink: (x) => x, toResponse: (x) => x },
  log: { toLink: log, toResponse: exp },
  sqrt: { toLink: sqrt, toResponse: (x) => square(max(x, 0)) },
};

export const weightsOf = (members: readonly Member[]): number[] =>
  members.map(({ weight }) => weight);

export function withinBounds(values: Tensor, { low, high }: Bounds = {}): Tensor {
  return clamp(values, low, high);
}

export function disagreementOf(weights: readonly number[], sums: Tensor): Tensor {
  const shares = weights.map((weight) => weight / sum(weights));
  return sqrt(weighted(square(sub(sums, weighted(sums, shares))), shares));
}

export function handOverTo(
  { low, high, ramp, intercept, weights, mean, stretch }: HandOver,
  link: Link,
  sums: Tensor,
  average: Tensor,
): Tensor {
  const linear = add(weighted(sums, weights), intercept);
  const [below, above, far] = [sub(low, linear), sub(linear, high), sub(linear, mean)];
  const share = clamp(add(div(max(below, above), ramp), 0.5), 0, 1);
  const doubt = div(mul(disagreementOf(weights, sums), Math.abs(sum(weights))), abs(far));
  const trust = clamp(div(sub(DISAGREEING, doubt), DISAGREEING - AGREEING), 0, 1);
  const stretched = add(linear, mul(mul(share, stretch - 1), far));
  const move = mul(trust, sub(stretched, average));
  const moved = add(average, mul(share, move));
  const kept = link === "identity" ? moved : max(moved, mul(average, LEAST_SHARE));
  return where(greater(mul(move, sub(above, below)), 0), kept, average);
}

/** Rows by classes. */
export function averageProbabilities(
  members: readonly Member[],
  sums: Tensor,
  classes: number,
): Tensor {
  const values = Float64Array.from(weightsOf(members));
  const rows = members.length / classes;
  const ofRuns = apply("Softmax", [reshape(sums, [-1, rows, classes])], { axis: 2 });
  const shares = mul(ofRuns, doubles({ rows, columns: classes, values }));
  return apply("ReduceSum", [shares, integers([1])], { keepdims: 0 });
}
