import * as z from "zod/mini";
import { FORMS } from "../../additive/candidate";
import { CvmaError } from "../../input/errors";
import { readSettings } from "../../input/settings";
import { parseStep } from "../../input/steps";
import type { Summary } from "../types";
import { numbers, wholeUpTo } from "./predictor";

/** A test that passes where `check` does not refuse its value. */
export function accepted(check: (value: unknown) => unknown): (value: unknown) => boolean {
  return (value) => {
    try {
      check(value);
      return true;
    } catch (error) {
      if (error instanceof CvmaError) return false;
      throw error;
    }
  };
}

function namesKnownBases({ bases, candidates }: Summary): boolean {
  return candidates.every((own) =>
    [own.basis, ...(own.bases ?? [])].every((index) => index < bases.length),
  );
}

export function summarySchema(): z.ZodMiniType<Summary> {
  const index = wholeUpTo(100_000);
  const figure = z.nullable(z.number());
  const basis = z.strictObject({
    curve: z.string(),
    preprocess: z.array(z.custom<string>(accepted(parseStep))),
    kind: z.enum(["pca", "pls"]),
    eigenvalues: numbers(),
    explained: numbers(),
  });
  const candidate = z.strictObject({
    basis: index,
    bases: z.optional(z.array(index)),
    form: z.enum(FORMS),
    scalars: z.array(z.string()),
    components: z.array(index),
    knots: index,
    surface: z.optional(z.strictObject({ scores: index, width: z.number(), power: z.number() })),
    tau: figure,
    edf: z.number(),
    aic: figure,
    bic: figure,
    cvRmse: z.number(),
    weight: z.number(),
  });
  return z
    .strictObject({
      response: z.string(),
      rows: z.int(),
      version: z.string(),
      backend: z.enum(["wasm", "js"]),
      options: z.custom<Summary["options"]>(accepted(readSettings)),
      criterion: z.number(),
      error: z.strictObject({
        rmse: z.number(),
        bias: z.number(),
        sep: figure,
        slope: figure,
        r2: figure,
        rpd: figure,
        method: z.string(),
      }),
      description: z.string(),
      warnings: z.array(
        z.strictObject({
          code: z.string(),
          message: z.string(),
          rows: z.optional(z.array(z.int())),
        }),
      ),
      outliers: z.array(
        z.strictObject({ row: z.int(), id: z.optional(z.string()), reason: z.string() }),
      ),
      bases: z.array(basis),
      candidates: z.array(candidate),
    })
    .check(z.refine(namesKnownBases, { path: ["candidates"] }));
}
