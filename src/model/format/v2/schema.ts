// Format 2, as the second release wrote it, checked once its arrays are unpacked. What this folder
// accepts may not change, and it imports only from v1, so that no later change can lock out a
// released model. Its fields are offered one by one, so that a later format can add to them.

import * as v from "valibot";
import { errorScaleSchema } from "../v1/calibration";
import { layoutFields, someOf } from "../v1/options";
import {
  consistent,
  finite,
  numbers,
  type Of,
  positive,
  texts,
  whole,
  wholeFrom,
} from "../v1/pieces";
import { namesKnownBases } from "../v1/summary";
import { filesSchema, floats, linkSchema, matrix, positiveFloats, type WithFields } from "./pieces";
import { type CurveV2, fitsCurve, predictorSchemaV2, viewFields } from "./predictor";
import { countsEachClass, summaryFieldsV2 } from "./summary";

export type ModelV2 = Of<typeof schemaV2>;

/** What the checks across a model's parts need, which a later format has too. */
interface Parts {
  predictor: { curves: CurveV2[] };
  support: WithFields<typeof supportFields>;
  training?: WithFields<typeof recordFields>;
}

export function uncertaintyFields() {
  return {
    rows: wholeFrom(1),
    link: linkSchema(),
    errors: v.pipe(numbers(), v.minLength(1)),
    scale: v.optional(errorScaleSchema()),
    byClass: v.optional(v.array(numbers())),
  };
}

export function limitFields() {
  const limits = v.strictObject({ t2: finite(), q: finite(), spike: finite() });
  const space = v.strictObject({
    view: v.strictObject(viewFields()),
    centres: matrix(),
    limits: v.array(positive()),
  });
  const spaces = v.optional(v.pipe(v.array(space), v.minLength(1)));
  return { spreads: positiveFloats(), limits, spaces };
}

export function supportFields() {
  return {
    response: v.optional(v.strictObject({ low: finite(), high: finite() })),
    samples: v.optional(wholeFrom(1)),
    scalars: v.array(v.strictObject({ name: v.string(), low: finite(), high: finite() })),
    curves: v.array(v.strictObject(limitFields())),
  };
}

export function recordFields() {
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

export function supportsCurves({ predictor: { curves }, support }: Parts): boolean {
  return curves.every(({ grid }, index) => {
    const { spreads, spaces = [] } = support.curves[index] ?? {};
    return (
      spreads?.length === grid.length &&
      spaces.every(
        ({ view, centres, limits }) =>
          fitsCurve(view, curves) &&
          centres.columns === view.names.length &&
          centres.rows === limits.length,
      )
    );
  });
}

export function recordsCurves({ predictor, training }: Parts): boolean {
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

export function schemaV2(hasClasses: boolean) {
  return consistent(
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
