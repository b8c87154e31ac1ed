// Every field of a saved model, and how the fields must fit together.
import * as z from "zod/mini";
import { CvmaError } from "../input/errors";
import { readSettings } from "../input/options";
import { FORMAT, FORMAT_VERSION, type Model, type Predictor, type Summary } from "./types";

function areOptions(value: unknown): boolean {
  try {
    readSettings(value);
    return true;
  } catch (error) {
    if (error instanceof CvmaError) return false;
    throw error;
  }
}

function isConsistent({ curves, views }: Predictor): boolean {
  return views.every(({ curve, mean, directions, terms }) => {
    const points = curves[curve]?.grid.length;
    return (
      mean.length === points &&
      directions.every((direction) => direction.length === points) &&
      terms.every((term) => term.score < directions.length)
    );
  });
}

function ascends(grid: number[]): boolean {
  return grid.length >= 2 && grid.every((position, i) => i === 0 || position > grid[i - 1]);
}

function predictorSchema(): z.ZodMiniType<Predictor> {
  const numbers = z.array(z.number());
  const index = z.int().check(z.gte(0));
  const term = z.strictObject({
    kind: z.literal("spline"),
    score: index,
    coefficients: numbers.check(z.minLength(4)),
  });
  const scalar = z.strictObject({
    kind: z.literal("numeric"),
    name: z.string(),
    centre: z.number(),
    coefficient: z.number(),
  });
  const curve = z.strictObject({ name: z.string(), grid: numbers.check(z.refine(ascends)) });
  const view = z.strictObject({
    curve: index,
    steps: z.array(z.never()),
    mean: numbers,
    directions: z.array(numbers),
    terms: z.array(term),
  });
  return z
    .strictObject({
      response: z.string(),
      intercept: z.number(),
      scalars: z.array(scalar),
      curves: z.array(curve).check(z.length(1)),
      views: z.array(view),
    })
    .check(z.refine(isConsistent, { path: ["views"] }));
}

function summarySchema(): z.ZodMiniType<Summary> {
  const basis = z.strictObject({
    curve: z.string(),
    preprocess: z.array(z.string()),
    kind: z.literal("pca"),
    eigenvalues: z.array(z.number()),
    explained: z.array(z.number()),
  });
  const candidate = z.strictObject({
    basis: z.int(),
    form: z.literal("paper"),
    scalars: z.array(z.string()),
    components: z.array(z.int()),
    knots: z.int(),
    tau: z.nullable(z.number()),
    edf: z.number(),
    aic: z.number(),
    bic: z.number(),
    cvRmse: z.number(),
    weight: z.number(),
  });
  return z.strictObject({
    response: z.string(),
    rows: z.int(),
    backend: z.enum(["wasm", "js"]),
    options: z.custom<Summary["options"]>(areOptions),
    criterion: z.number(),
    error: z.strictObject({ rmse: z.number(), method: z.string() }),
    warnings: z.array(z.strictObject({ code: z.string(), message: z.string() })),
    bases: z.array(basis),
    candidates: z.array(candidate),
  });
}

let schema: z.ZodMiniType<Model> | undefined;

/** The path to the first field that is wrong, if any is. */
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
