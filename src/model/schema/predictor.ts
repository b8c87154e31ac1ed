// Every field of a saved predictor, and how the fields must fit together.
import * as v from "valibot";
import type { Step } from "../../curves/preprocess";
import { HIGHEST_ORDER, WIDEST_WINDOW } from "../../data/steps";
import type { Predictor, SavedCurve, SavedTerm, SavedView } from "../types";
import { allOfLength, consistent, finite, numbers, positive, whole, wholeUpTo } from "./pieces";

function ascends(grid: number[]): boolean {
  return grid.length >= 2 && grid.every((position, i) => i === 0 || position > grid[i - 1]);
}

function fitsGrid({ grid, shape: { mean, components, variances } }: SavedCurve): boolean {
  return allOfLength([mean, ...components], grid.length) && variances.length === components.length;
}

function fitsScores(term: SavedTerm, count: number): boolean {
  if (term.kind !== "kernel") return term.score < count;
  const { scores, factors, landmarks, coefficients } = term;
  return (
    scores.every((score) => score < count) &&
    allOfLength([factors, ...landmarks], scores.length) &&
    coefficients.length === landmarks.length
  );
}

/** How many points a grid has after some steps, or NaN if one of them does not fit it. */
function pointsAfter(steps: readonly Step[], grid: readonly number[]): number {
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
  { curve, steps, mean, names, directions, terms }: SavedView,
  curves: Predictor["curves"],
): boolean {
  return (
    curve < curves.length &&
    allOfLength([mean, ...directions], pointsAfter(steps, curves[curve].grid)) &&
    directions.length > 0 &&
    names.length === directions.length &&
    terms.every((term) => fitsScores(term, directions.length))
  );
}

function stepSchema(): v.GenericSchema<Step> {
  const order = wholeUpTo(HIGHEST_ORDER);
  const window = v.pipe(whole(), v.minValue(3), v.maxValue(WIDEST_WINDOW));
  return v.variant("kind", [
    v.strictObject({ kind: v.literal("crop"), from: finite(), to: finite() }),
    v.strictObject({ kind: v.literal("snv") }),
    v.strictObject({ kind: v.literal("msc"), reference: numbers() }),
    v.strictObject({ kind: v.literal("detrend"), order }),
    v.strictObject({ kind: v.literal("sg"), window, order, derivative: order }),
  ]);
}

function termSchema(): v.GenericSchema<SavedTerm> {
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

export function predictorSchema(): v.GenericSchema<Predictor> {
  const named = { name: v.string(), missing: finite() };
  const scalar = v.variant("kind", [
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
  const shape = v.strictObject({
    mean: numbers(),
    components: v.array(numbers()),
    variances: v.array(positive()),
    noise: positive(),
  });
  const curve = consistent<SavedCurve>(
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
  return consistent<Predictor>(
    v.strictObject({
      response: v.string(),
      intercept: finite(),
      scalars: v.array(scalar),
      curves: v.pipe(v.array(curve), v.minLength(1)),
      views: v.array(view),
    }),
    ["views", ({ curves, views }) => views.every((own) => fitsCurves(own, curves))],
  );
}
