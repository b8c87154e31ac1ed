import * as z from "zod/mini";
import { checkLayout, type Layout } from "../../input/layout";
import { FORMAT, FORMAT_VERSION, type Model } from "../types";
import { calibrationSchema, isCalibrated, isRecorded, trainingSchema } from "./calibration";
import { predictorSchema } from "./predictor";
import { accepted, summarySchema } from "./summary";

let schema: z.ZodMiniType<Model> | undefined;

/** The path to the first field of a saved model that is wrong, if any is. */
export function firstFault(value: unknown): PropertyKey[] | undefined {
  schema ??= z
    .strictObject({
      format: z.literal(FORMAT),
      formatVersion: z.literal(FORMAT_VERSION),
      layout: z.custom<Layout>(accepted(checkLayout)),
      predictor: predictorSchema(),
      calibration: calibrationSchema(),
      summary: summarySchema(),
      training: z.optional(trainingSchema()),
    })
    .check(
      z.refine(isCalibrated, { path: ["calibration"] }),
      z.refine(isRecorded, { path: ["training"] }),
    );
  const [issue] = z.safeParse(schema, value).error?.issues ?? [];
  if (issue?.code === "unrecognized_keys") return [...issue.path, issue.keys[0]];
  return issue?.path;
}
