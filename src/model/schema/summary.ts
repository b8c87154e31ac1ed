import * as v from "valibot";
import { FORMS } from "../../additive/candidate";
import { CvmaError } from "../../base/errors";
import { readSettings } from "../../data/settings";
import { parseStep } from "../../data/steps";
import type { Summary } from "../types";
import { consistent, finite, numbers, whole, wholeUpTo } from "./pieces";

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

export function summarySchema(): v.GenericSchema<Summary> {
  const index = wholeUpTo(100_000);
  const figure = v.nullable(finite());
  const basis = v.strictObject({
    curve: v.string(),
    preprocess: v.array(v.custom<string>(accepted(parseStep))),
    kind: v.picklist(["pca", "pls"]),
    eigenvalues: numbers(),
    explained: numbers(),
  });
  const candidate = v.strictObject({
    basis: index,
    bases: v.optional(v.array(index)),
    form: v.picklist(FORMS),
    scalars: v.array(v.string()),
    components: v.array(index),
    knots: index,
    surface: v.optional(v.strictObject({ scores: index, width: finite(), power: finite() })),
    tau: figure,
    edf: finite(),
    aic: figure,
    bic: figure,
    cvRmse: finite(),
    weight: finite(),
  });
  return consistent<Summary>(
    v.strictObject({
      response: v.string(),
      rows: whole(),
      version: v.string(),
      backend: v.picklist(["wasm", "js"]),
      options: v.custom<Summary["options"]>(accepted(readSettings)),
      criterion: finite(),
      error: v.strictObject({
        rmse: finite(),
        bias: finite(),
        sep: figure,
        slope: figure,
        r2: figure,
        rpd: figure,
        method: v.string(),
      }),
      description: v.string(),
      warnings: v.array(
        v.strictObject({
          code: v.string(),
          message: v.string(),
          rows: v.optional(v.array(whole())),
        }),
      ),
      outliers: v.array(
        v.strictObject({ row: whole(), id: v.optional(v.string()), reason: v.string() }),
      ),
      bases: v.array(basis),
      candidates: v.array(candidate),
    }),
    ["candidates", namesKnownBases],
  );
}
