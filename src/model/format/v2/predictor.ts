// Every field of a predictor in format 2, and how the fields must fit together.

import * as v from "valibot";
import type { CurveTerm } from "../../terms/kinds";
import type { CurveMap, ModelCurve, ModelView, Predictor } from "../../types";
import { consistent, finite, numbers, positive, texts, wholeFrom } from "../v1/pieces";
import { ascends, scalarSchema } from "../v1/predictor";
import { decaySchema, floats, linkSchema, matrix, positiveFloats } from "./pieces";
import { pointsAfterV2, stepSchemaV2 } from "./steps";

function fitsMap({ offset, centre, bands, left, right }: CurveMap, points: number): boolean {
  const lengths = [offset.length, centre.length, bands.rows, left.columns, right.columns];
  return (
    lengths.every((length) => length === points) &&
    left.rows === right.rows &&
    bands.columns % 2 === 1
  );
}

function fitsGrid({
  grid,
  shape: { mean, components, variances },
  instrument,
}: ModelCurve): boolean {
  return (
    (!instrument || fitsMap(instrument.map, grid.length)) &&
    mean.length === grid.length &&
    components.columns === grid.length &&
    components.rows === variances.length
  );
}

export function fitsCurve(
  { curve, steps, mean, names, directions }: ModelView,
  curves: ModelCurve[],
): boolean {
  return (
    curve < curves.length &&
    mean.length === pointsAfterV2(steps, curves[curve].grid) &&
    directions.columns === mean.length &&
    directions.rows === names.length &&
    names.length > 0
  );
}

/** `runs` is the most runs of coefficients that a surface may have. */
function fitsView(term: CurveTerm, views: ModelView[], runs: number): boolean {
  const count = views[term.view]?.names.length ?? 0;
  if (term.kind !== "surface") return term.score < count;
  const { scores, factors, landmarks, coefficients } = term;
  return (
    count > 0 &&
    scores.every((score) => score < count) &&
    factors.length === scores.length &&
    landmarks.columns === scores.length &&
    coefficients.length % landmarks.rows === 0 &&
    coefficients.length > 0 &&
    coefficients.length <= runs * landmarks.rows
  );
}

function termSchema(): v.GenericSchema<CurveTerm> {
  const [view, score] = [wholeFrom(0), wholeFrom(0)];
  return v.variant("kind", [
    v.strictObject({ kind: v.literal("linear"), view, score }),
    v.strictObject({
      kind: v.literal("spline"),
      view,
      score,
      coefficients: v.pipe(numbers(), v.minLength(4)),
    }),
    v.strictObject({
      kind: v.literal("surface"),
      view,
      scores: v.array(score),
      factors: numbers(),
      decay: decaySchema(),
      landmarks: matrix(),
      coefficients: floats(),
    }),
  ]);
}

export function viewSchema(): v.GenericSchema<ModelView> {
  return v.strictObject({
    curve: wholeFrom(0),
    steps: v.array(stepSchemaV2()),
    mean: floats(),
    names: texts(),
    directions: matrix(),
  });
}

function fitsMembers({ classes, views, members }: Predictor): boolean {
  const run = classes?.length ?? 1;
  return (
    members.length % run === 0 &&
    members.every(({ terms }, at) => terms.every((term) => fitsView(term, views, run - (at % run))))
  );
}

export function predictorSchemaV2(): v.GenericSchema<Predictor> {
  const grid = v.pipe(numbers(), v.check(ascends));
  const map = v.strictObject({
    offset: floats(),
    centre: floats(),
    bands: matrix(),
    left: matrix(),
    right: matrix(),
  });
  const curve = consistent<ModelCurve>(
    v.strictObject({
      name: v.string(),
      units: v.optional(v.partial(v.strictObject({ grid: v.string(), values: v.string() }))),
      kind: v.picklist(["dense", "sparse"]),
      grid,
      shape: v.strictObject({
        mean: floats(),
        components: matrix(),
        variances: positiveFloats(),
        noise: positive(),
      }),
      instrument: v.optional(v.strictObject({ grid, map })),
    }),
    ["shape", fitsGrid],
  );
  const member = v.strictObject({
    weight: positive(),
    link: linkSchema(),
    intercept: finite(),
    scalars: v.array(scalarSchema()),
    terms: v.array(termSchema()),
  });
  return consistent<Predictor>(
    v.strictObject({
      response: v.string(),
      classes: v.optional(v.pipe(texts(), v.minLength(2))),
      curves: v.pipe(v.array(curve), v.minLength(1)),
      views: v.array(viewSchema()),
      members: v.pipe(v.array(member), v.minLength(1)),
    }),
    ["views", ({ curves, views }) => views.every((one) => fitsCurve(one, curves))],
    ["members", fitsMembers],
  );
}
