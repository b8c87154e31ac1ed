import * as v from "valibot";
import { calibrationSchema, isCalibrated, isRecorded, trainingSchema } from "./calibration";
import { layoutFields, someOf } from "./options";
import { consistent } from "./pieces";
import { predictorSchema } from "./predictor";
import { namesKnownBases, summaryFields } from "./summary";
import type { ModelV1 } from "./types";

export function schemaV1(): v.GenericSchema<ModelV1> {
  return consistent<ModelV1>(
    v.strictObject({
      format: v.literal("cvma-model"),
      formatVersion: v.literal(1),
      layout: someOf(layoutFields()),
      predictor: predictorSchema(),
      calibration: calibrationSchema(),
      summary: v.strictObject(summaryFields()),
      training: v.optional(trainingSchema()),
    }),
    ["summary", ({ summary }) => namesKnownBases(summary)],
    ["calibration", isCalibrated],
    ["training", isRecorded],
  );
}
