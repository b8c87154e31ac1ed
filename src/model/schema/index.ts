import * as z from "zod/mini";
import { FORMAT, FORMAT_VERSION, type Model } from "../types";
import { predictorSchema } from "./predictor";
import { summarySchema } from "./summary";

let schema: z.ZodMiniType<Model> | undefined;

/** The path to the first field of a saved model that is wrong, if any is. */
export function firstFault(value: unknown): PropertyKey[] | undefined {
  schema ??= z.strictObject({
    format: z.literal(FORMAT),
    formatVersion: z.literal(FORMAT_VERSION),
    layout: z.strictObject({ id: z.optional(z.array(z.string())) }),
    predictor: predictorSchema(),
    summary: summarySchema(),
  });
  const [issue] = z.safeParse(schema, value).error?.issues ?? [];
  if (issue?.code === "unrecognized_keys") return [...issue.path, issue.keys[0]];
  return issue?.path;
}
