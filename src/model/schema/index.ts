import * as v from "valibot";
import { checkLayout, type Layout } from "../../data/layout";
import { FORMAT, FORMAT_VERSION, type Model } from "../types";
import { calibrationSchema, isCalibrated, isRecorded, trainingSchema } from "./calibration";
import { consistent } from "./pieces";
import { predictorSchema } from "./predictor";
import { accepted, summarySchema } from "./summary";

let schema: v.GenericSchema<Model> | undefined;

/** The path to the first field of a saved model that is wrong, if any is. */
export function firstFault(value: unknown): PropertyKey[] | undefined {
  schema ??= consistent<Model>(
    v.strictObject({
      format: v.literal(FORMAT),
      formatVersion: v.literal(FORMAT_VERSION),
      layout: v.custom<Layout>(accepted(checkLayout)),
      predictor: predictorSchema(),
      calibration: calibrationSchema(),
      summary: summarySchema(),
      training: v.optional(trainingSchema()),
    }),
    ["calibration", isCalibrated],
    ["training", isRecorded],
  );
  const [issue] = v.safeParse(schema, value, { abortEarly: true }).issues ?? [];
  return issue && (issue.path ?? []).map(({ key }) => key as PropertyKey);
}
