// Format 2, checked once its arrays are unpacked. Its fields are offered one by one, so that a
// later format can add to them.

import * as v from "valibot";
import { errorScaleSchema } from "../v1/calibration";
import { layoutFields, someOf } from "../v1/options";
import { consistent, finite, numbers, positive, texts, whole, wholeFrom } from "../v1/pieces";
import { namesKnownBases } from "../v1/summary";
import { filesSchema, floats, linkSchema, matrix, positiveFloats } from "./pieces";
import { fitsCurve, predictorSchemaV2, viewFields } from "./predictor";
import { countsEachClass, summaryFieldsV2 } from "./summary";
import type {
  ClassSpaceV2,
  CurveLimitsV2,
  CurveV2,
  Fields,
  ModelV2,
  SupportV2,
  TrainingV2,
  UncertaintyV2,
} from "./types";

type WithCurves<Part extends keyof ModelV2> = Pick<ModelV2, Part> & {
  predictor: { curves: CurveV2[] };
};

export function uncertaintyFields(): Fields<UncertaintyV2> {
  return {
    rows: wholeFrom(1),
    link: linkSchema(),
    errors: v.pipe(numbers(), v.minLength(1)),
    scale: v.optional(errorScaleSchema()),
    byClass: v.optional(v.array(numbers())),
  };
}

export function limitFields(): Fields<CurveLimitsV2> {
  const limits = v.strictObject({ t2: finite(), q: finite(), spike: finite() });
  const space = v.strictObject({
    view: v.strictObject(viewFields()),
    centres: matrix(),
    limits: v.array(positive()),
  });
  const spaces = v.optional(v.pipe(v.array(space), v.minLength(1)));
  return { spreads: positiveFloats(), limits, spaces };
}

export function supportFields(): Fields<SupportV2> {
  return {
    response: v.optional(v.strictObject({ low: finite(), high: finite() })),
    samples: v.optional(wholeFrom(1)),
    scalars: v.array(v.strictObject({ name: v.string(), low: finite(), high: finite() })),
    curves: v.array(v.strictObject(limitFields())),
  };
}

export function recordFields(): Fields<TrainingV2> {
  return {
    rows: v.array(whole()),
    ids: v.optional(texts()),
    measured: numbers(),
    heldOut: numbers(),
    classes: v.optional(
      v.strictObject({ confidence: floats(), scores: matrix(), means: matrix() }),
    ),
    curves: v.array(
      v.strictObject({ sample: matrix(), t2: floats(), q: floats(), misfit: v.optional(floats()) }),
    ),
  };
}

function fitsClasses({ view, centres, limits }: ClassSpaceV2, curves: CurveV2[]): boolean {
  return (
    fitsCurve(view, curves) &&
    centres.columns === view.names.length &&
    centres.rows === limits.length
  );
}

export function supportsCurves({ predictor, support }: WithCurves<"support">): boolean {
  return predictor.curves.every(({ grid }, index) => {
    const { spreads, spaces = [] } = support.curves[index] ?? {};
    return (
      spreads?.length === grid.length &&
      spaces.every((space) => fitsClasses(space, predictor.curves))
    );
  });
}

export function recordsCurves({ predictor, training }: WithCurves<"training">): boolean {
  if (!training) return true;
  const { rows, ids = rows, measured, heldOut, curves } = training;
  const byRow = [ids, measured, heldOut, ...curves.flatMap(({ t2, q }) => [t2, q])];
  return (
    byRow.every(({ length }) => length === rows.length) &&
    curves.length === predictor.curves.length &&
    curves.every(({ sample }, index) => sample.columns === predictor.curves[index].grid.length)
  );
}

export function layoutFieldsV2(): v.ObjectEntries {
  return {
    ...layoutFields(),
    categorical: texts(),
    joinId: texts(),
    variable: v.string(),
    grid: v.string(),
    rules: v.literal(2),
  };
}

export function schemaV2(hasClasses: boolean): v.GenericSchema<ModelV2> {
  return consistent<ModelV2>(
    v.strictObject({
      format: v.literal("cvma-model"),
      formatVersion: v.literal(2),
      files: filesSchema(),
      layout: someOf(layoutFieldsV2()),
      predictor: predictorSchemaV2(),
      uncertainty: v.strictObject(uncertaintyFields()),
      support: v.strictObject(supportFields()),
      summary: v.strictObject(summaryFieldsV2(hasClasses)),
      training: v.optional(v.strictObject(recordFields())),
    }),
    ["summary", ({ summary }) => namesKnownBases(summary)],
    [
      "summary",
      ({ summary, predictor: { classes } }) => !classes || countsEachClass(summary, classes.length),
    ],
    ["support", supportsCurves],
    ["training", recordsCurves],
  );
}
