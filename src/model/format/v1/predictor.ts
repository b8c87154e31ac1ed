// Every field of a saved predictor, and how the fields must fit together.

import * as v from "valibot";
import { allOfLength, consistent, finite, numbers, positive, whole, wholeUpTo } from "./pieces";
import type { CurveV1, PredictorV1, ScalarV1, StepV1, TermV1, ViewV1 } from "./types";

export function ascends(grid: number[]): boolean {
  return grid.length >= 2 && grid.every((position, i) => i === 0 || position > grid[i - 1]);
}

function fitsGrid({ grid, shape: { mean, components, variances } }: CurveV1): boolean {
  return allOfLength([mean, ...components], grid.length) && variances.length === components.length;
}

function fitsScores(term: TermV1, count: number): boolean {
  if (term.kind !== "kernel") return term.score < count;
  const { scores, factors, landmarks, coefficients } = term;
  return (
    scores.every((score) => score < count) &&
    allOfLength([factors, ...landmarks], scores.length) &&
    coefficients.length === landmarks.length
  );
}

/** How many points a grid has after some steps, or NaN if one of them does not fit it. */
function pointsAfter(steps: readonly StepV1[], grid: readonly number[]): number {
  let left = grid;
  for (const step of steps) {
    if (step.kind === "crop")
      left = left.filter((position) => position >= step.from && position <= step.to);
    if (left.length < 2 || (step.kind === "msc" && step.reference.length !== left.length))
      return NaN;
  }
  return left.length;
}

function fitsCurves(
  { curve, steps, mean, names, directions, terms }: ViewV1,
  curves: PredictorV1["curves"],
): boolean {
  return (
    curve < curves.length &&
    allOfLength([mean, ...directions], pointsAfter(steps, curves[curve].grid)) &&
    directions.length > 0 &&
    names.length === directions.length &&
    terms.every((term) => fitsScores(term, directions.length))
  );
}

export function stepSchema(): v.GenericSchema<StepV1> {
  const order = wholeUpTo(6);
  const window = v.pipe(whole(), v.minValue(3), v.maxValue(1001));
  return v.variant("kind", [
    v.strictObject({ kind: v.literal("crop"), from: finite(), to: finite() }),
    v.strictObject({ kind: v.literal("snv") }),
    v.strictObject({ kind: v.literal("msc"), reference: numbers() }),
    v.strictObject({ kind: v.literal("detrend"), order }),
    v.strictObject({ kind: v.literal("sg"), window, order, derivative: order }),
  ]);
}

function termSchema(): v.GenericSchema<TermV1> {
  const score = wholeUpTo(Infinity);
  return v.variant("kind", [
    v.strictObject({ kind: v.literal("linear"), score }),
    v.strictObject({
      kind: v.literal("spline"),
      score,
      coefficients: v.pipe(numbers(), v.minLength(4)),
    }),
    v.strictObject({
      kind: v.literal("kernel"),
      scores: v.array(score),
      factors: numbers(),
      landmarks: v.array(numbers()),
      coefficients: numbers(),
    }),
  ]);
}

export function scalarSchema(): v.GenericSchema<ScalarV1> {
  const named = { name: v.string(), missing: finite() };
  return v.variant("kind", [
    v.strictObject({
      kind: v.literal("numeric"),
      ...named,
      centre: finite(),
      coefficient: finite(),
    }),
    v.pipe(
      v.strictObject({
        kind: v.literal("categorical"),
        ...named,
        levels: v.array(v.string()),
        effects: numbers(),
      }),
      v.check(({ levels, effects }) => levels.length === effects.length),
    ),
  ]);
}

export function predictorSchema(): v.GenericSchema<PredictorV1> {
  const shape = v.strictObject({
    mean: numbers(),
    components: v.array(numbers()),
    variances: v.array(positive()),
    noise: positive(),
  });
  const curve = consistent<CurveV1>(
    v.strictObject({
      name: v.string(),
      kind: v.picklist(["dense", "sparse"]),
      grid: v.pipe(numbers(), v.check(ascends)),
      shape,
    }),
    ["shape", fitsGrid],
  );
  const view = v.strictObject({
    curve: wholeUpTo(Infinity),
    steps: v.array(stepSchema()),
    mean: numbers(),
    names: v.array(v.string()),
    directions: v.array(numbers()),
    terms: v.array(termSchema()),
  });
  return consistent<PredictorV1>(
    v.strictObject({
      response: v.string(),
      intercept: finite(),
      scalars: v.array(scalarSchema()),
      curves: v.pipe(v.array(curve), v.minLength(1)),
      views: v.array(view),
    }),
    ["views", ({ curves, views }) => views.every((view) => fitsCurves(view, curves))],
  );
}
