// Format 1, as the first release wrote it. What this folder accepts may not change, and it imports
// nothing from outside, so that no later change can lock out a released model.

import * as v from "valibot";
import { calibrationSchema, isCalibrated, isRecorded, trainingSchema } from "./calibration";
import { layoutFields, someOf } from "./options";
import { consistent, type Of } from "./pieces";
import { predictorSchema } from "./predictor";
import { namesKnownBases, summaryFields } from "./summary";

export type ModelV1 = Of<typeof schemaV1>;

export function schemaV1() {
  return consistent(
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
    ["calibration", ({ predictor, calibration }) => isCalibrated(predictor, calibration)],
    ["training", ({ predictor, training }) => isRecorded(predictor, training)],
  );
}
