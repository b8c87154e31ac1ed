// Every field of a saved predictor, and how the fields must fit together.

import * as v from "valibot";
import {
  allOfLength,
  consistent,
  finite,
  numbers,
  type Of,
  positive,
  whole,
  wholeUpTo,
} from "./pieces";

type StepV1 = Of<typeof stepSchema>;
export type TermV1 = Of<typeof termSchema>;
export type CurveV1 = Of<typeof curveSchema>;
export type ViewV1 = Of<typeof viewSchema>;
export type PredictorV1 = Of<typeof predictorSchema>;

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
  curves: CurveV1[],
): boolean {
  return (
    curve < curves.length &&
    allOfLength([mean, ...directions], pointsAfter(steps, curves[curve].grid)) &&
    directions.length > 0 &&
    names.length === directions.length &&
    terms.every((term) => fitsScores(term, directions.length))
  );
}

export function stepSchema() {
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

function termSchema() {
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

export function scalarSchema() {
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

function curveSchema() {
  return v.strictObject({
    name: v.string(),
    kind: v.picklist(["dense", "sparse"]),
    grid: v.pipe(numbers(), v.check(ascends)),
    shape: v.strictObject({
      mean: numbers(),
      components: v.array(numbers()),
      variances: v.array(positive()),
      noise: positive(),
    }),
  });
}

function viewSchema() {
  return v.strictObject({
    curve: wholeUpTo(Infinity),
    steps: v.array(stepSchema()),
    mean: numbers(),
    names: v.array(v.string()),
    directions: v.array(numbers()),
    terms: v.array(termSchema()),
  });
}

export function predictorSchema() {
  return consistent(
    v.strictObject({
      response: v.string(),
      intercept: finite(),
      scalars: v.array(scalarSchema()),
      curves: v.pipe(v.array(consistent(curveSchema(), ["shape", fitsGrid])), v.minLength(1)),
      views: v.array(viewSchema()),
    }),
    ["views", ({ curves, views }) => views.every((view) => fitsCurves(view, curves))],
  );
}
