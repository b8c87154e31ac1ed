// Format 2, checked once its arrays are unpacked. Like format 1, it spells out its own literals.

import * as v from "valibot";
import type { ClassSpace, Predictor, Support, Uncertainty } from "../../types";
import type { OpenModel, TrainingRecord } from "../model";
import { errorScaleSchema } from "../v1/calibration";
import { layoutFields, someOf } from "../v1/options";
import { consistent, finite, numbers, positive, texts, whole, wholeFrom } from "../v1/pieces";
import { namesKnownBases } from "../v1/summary";
import { filesSchema, floats, linkSchema, matrix, positiveFloats } from "./pieces";
import { fitsCurve, predictorSchemaV2, viewSchema } from "./predictor";
import { summarySchemaV2 } from "./summary";

type Checked = Omit<OpenModel, "layout" | "summary"> & { layout: object; summary: object };

function uncertaintySchema(): v.GenericSchema<Uncertainty> {
  return v.strictObject({
    rows: wholeFrom(1),
    link: linkSchema(),
    errors: v.pipe(numbers(), v.minLength(1)),
    scale: v.optional(errorScaleSchema()),
    byClass: v.optional(v.array(numbers())),
  });
}

function supportSchema(): v.GenericSchema<Support> {
  const limits = v.strictObject({ t2: finite(), q: finite(), spike: finite() });
  const space = v.strictObject({
    view: viewSchema(),
    centres: matrix(),
    limits: v.array(positive()),
  });
  const spaces = v.optional(v.pipe(v.array(space), v.minLength(1)));
  return v.strictObject({
    response: v.optional(v.strictObject({ low: finite(), high: finite() })),
    samples: v.optional(wholeFrom(1)),
    scalars: v.array(v.strictObject({ name: v.string(), low: finite(), high: finite() })),
    curves: v.array(v.strictObject({ spreads: positiveFloats(), limits, spaces })),
  });
}

function recordSchema(): v.GenericSchema<TrainingRecord> {
  return v.strictObject({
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
  });
}

function fitsClasses({ view, centres, limits }: ClassSpace, predictor: Predictor): boolean {
  return (
    fitsCurve(view, predictor.curves) &&
    centres.columns === view.names.length &&
    centres.rows === limits.length
  );
}

function supportsCurves({ predictor, support }: Checked): boolean {
  return predictor.curves.every(({ grid }, index) => {
    const { spreads, spaces = [] } = support.curves[index] ?? {};
    return (
      spreads?.length === grid.length && spaces.every((space) => fitsClasses(space, predictor))
    );
  });
}

function recordsCurves({ predictor, training }: Checked): boolean {
  if (!training) return true;
  const { rows, ids = rows, measured, heldOut, curves } = training;
  const byRow = [ids, measured, heldOut, ...curves.flatMap(({ t2, q }) => [t2, q])];
  return (
    byRow.every(({ length }) => length === rows.length) &&
    curves.length === predictor.curves.length &&
    curves.every(({ sample }, index) => sample.columns === predictor.curves[index].grid.length)
  );
}

export function schemaV2(hasClasses: boolean): v.GenericSchema<Checked> {
  return consistent<Checked>(
    v.strictObject({
      format: v.literal("cvma-model"),
      formatVersion: v.literal(2),
      files: filesSchema(),
      layout: someOf({
        ...layoutFields(),
        categorical: texts(),
        joinId: texts(),
        variable: v.string(),
        grid: v.string(),
        rules: v.literal(2),
      }),
      predictor: predictorSchemaV2(),
      uncertainty: uncertaintySchema(),
      support: supportSchema(),
      summary: summarySchemaV2(hasClasses),
      training: v.optional(recordSchema()),
    }),
    ["summary", ({ summary }) => namesKnownBases(summary)],
    ["support", supportsCurves],
    ["training", recordsCurves],
  );
}
