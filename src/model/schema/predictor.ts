// Every field of a saved predictor, and how the fields must fit together.
import * as z from "zod/mini";
import type { Step } from "../../curves/preprocess";
import { HIGHEST_ORDER, WIDEST_WINDOW } from "../../input/steps";
import type { Predictor, SavedCurve, SavedTerm, SavedView } from "../types";

export const wholeUpTo = (most: number): z.ZodMiniType<number> =>
  z.int().check(z.gte(0), z.lte(most));
export const numbers = (): z.ZodMiniType<number[]> => z.array(z.number());

export const positive = (): z.ZodMiniType<number> => z.number().check(z.gt(0));

export function allOfLength(rows: readonly (readonly number[])[], length: number): boolean {
  return rows.every((row) => row.length === length);
}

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

function stepSchema(): z.ZodMiniType<Step> {
  const order = wholeUpTo(HIGHEST_ORDER);
  const window = z.int().check(z.gte(3), z.lte(WIDEST_WINDOW));
  return z.discriminatedUnion("kind", [
    z.strictObject({ kind: z.literal("crop"), from: z.number(), to: z.number() }),
    z.strictObject({ kind: z.literal("snv") }),
    z.strictObject({ kind: z.literal("msc"), reference: numbers() }),
    z.strictObject({ kind: z.literal("detrend"), order }),
    z.strictObject({ kind: z.literal("sg"), window, order, derivative: order }),
  ]);
}

function termSchema(): z.ZodMiniType<SavedTerm> {
  const score = wholeUpTo(Infinity);
  return z.discriminatedUnion("kind", [
    z.strictObject({ kind: z.literal("linear"), score }),
    z.strictObject({
      kind: z.literal("spline"),
      score,
      coefficients: z.array(z.number()).check(z.minLength(4)),
    }),
    z.strictObject({
      kind: z.literal("kernel"),
      scores: z.array(score),
      factors: numbers(),
      landmarks: z.array(numbers()),
      coefficients: numbers(),
    }),
  ]);
}

export function predictorSchema(): z.ZodMiniType<Predictor> {
  const named = { name: z.string(), missing: z.number() };
  const scalar = z.discriminatedUnion("kind", [
    z.strictObject({
      kind: z.literal("numeric"),
      ...named,
      centre: z.number(),
      coefficient: z.number(),
    }),
    z
      .strictObject({
        kind: z.literal("categorical"),
        ...named,
        levels: z.array(z.string()),
        effects: numbers(),
      })
      .check(z.refine(({ levels, effects }) => levels.length === effects.length)),
  ]);
  const shape = z.strictObject({
    mean: numbers(),
    components: z.array(numbers()),
    variances: z.array(positive()),
    noise: positive(),
  });
  const curve = z
    .strictObject({
      name: z.string(),
      kind: z.enum(["dense", "sparse"]),
      grid: z.array(z.number()).check(z.refine(ascends)),
      shape,
    })
    .check(z.refine(fitsGrid, { path: ["shape"] }));
  const view = z.strictObject({
    curve: wholeUpTo(Infinity),
    steps: z.array(stepSchema()),
    mean: numbers(),
    names: z.array(z.string()),
    directions: z.array(numbers()),
    terms: z.array(termSchema()),
  });
  return z
    .strictObject({
      response: z.string(),
      intercept: z.number(),
      scalars: z.array(scalar),
      curves: z.array(curve).check(z.minLength(1)),
      views: z.array(view),
    })
    .check(
      z.refine(({ curves, views }) => views.every((own) => fitsCurves(own, curves)), {
        path: ["views"],
      }),
    );
}
