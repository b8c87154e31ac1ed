// Every field of a predictor in format 2, and how the fields must fit together.

import * as v from "valibot";
import { consistent, finite, numbers, type Of, positive, texts, wholeFrom } from "../v1/pieces";
import { ascends, scalarSchema } from "../v1/predictor";
import { decaySchema, floats, linkSchema, matrix, positiveFloats, type WithFields } from "./pieces";
import { pointsAfterV2, stepSchemaV2 } from "./steps";

export type CurveV2 = WithFields<typeof curveFields>;
type CurveMapV2 = NonNullable<CurveV2["instrument"]>["map"];
type ViewV2 = WithFields<typeof viewFields>;
type PredictorV2 = WithFields<typeof predictorFields>;

function fitsMap({ offset, centre, bands, left, right }: CurveMapV2, points: number): boolean {
  const lengths = [offset.length, centre.length, bands.rows, left.columns, right.columns];
  return (
    lengths.every((length) => length === points) &&
    left.rows === right.rows &&
    bands.columns % 2 === 1
  );
}

export function fitsGrid({
  grid,
  shape: { mean, components, variances },
  instrument,
}: CurveV2): boolean {
  return (
    (!instrument || fitsMap(instrument.map, grid.length)) &&
    mean.length === grid.length &&
    components.columns === grid.length &&
    components.rows === variances.length
  );
}

export function fitsCurve(
  { curve, steps, mean, names, directions }: ViewV2,
  curves: CurveV2[],
): boolean {
  return (
    curve < curves.length &&
    mean.length === pointsAfterV2(steps, curves[curve].grid) &&
    directions.columns === mean.length &&
    directions.rows === names.length &&
    names.length > 0
  );
}

export function fitsCurves({ curves, views }: Pick<PredictorV2, "curves" | "views">): boolean {
  return views.every((view) => fitsCurve(view, curves));
}

/** `runs` is the most runs of coefficients that a surface may have. */
function fitsView(term: Of<typeof termSchema>, views: ViewV2[], runs: number): boolean {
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

function termSchema() {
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

export function viewFields() {
  return {
    curve: wholeFrom(0),
    steps: v.array(stepSchemaV2()),
    mean: floats(),
    names: texts(),
    directions: matrix(),
  };
}

function fitsMembers({ classes, views, members }: PredictorV2): boolean {
  const run = classes?.length ?? 1;
  return (
    members.length % run === 0 &&
    members.every(({ terms }, at) => terms.every((term) => fitsView(term, views, run - (at % run))))
  );
}

export function curveFields() {
  const grid = v.pipe(numbers(), v.check(ascends));
  const map = v.strictObject({
    offset: floats(),
    centre: floats(),
    bands: matrix(),
    left: matrix(),
    right: matrix(),
  });
  return {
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
  };
}

export function memberFields() {
  return {
    weight: positive(),
    link: linkSchema(),
    intercept: finite(),
    scalars: v.array(scalarSchema()),
    terms: v.array(termSchema()),
  };
}

export function predictorFields() {
  const curve = consistent(v.strictObject(curveFields()), ["shape", fitsGrid]);
  return {
    response: v.string(),
    classes: v.optional(v.pipe(texts(), v.minLength(2))),
    curves: v.pipe(v.array(curve), v.minLength(1)),
    views: v.array(v.strictObject(viewFields())),
    members: v.pipe(v.array(v.strictObject(memberFields())), v.minLength(1)),
  };
}

export function predictorSchemaV2() {
  return consistent(
    v.strictObject(predictorFields()),
    ["views", fitsCurves],
    ["members", fitsMembers],
  );
}
