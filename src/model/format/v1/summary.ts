// The fields of a summary. They are offered one by one, so that a later format can add to them.
import * as v from "valibot";
import { optionFields, someOf, stepTexts } from "./options";
import { finite, numbers, texts, whole, wholeUpTo } from "./pieces";

const index = (): v.GenericSchema<number> => wholeUpTo(100_000);
const figure = (): v.GenericSchema<number | null> => v.nullable(finite());

export function basisFields(): v.ObjectEntries {
  return {
    curve: v.string(),
    preprocess: stepTexts(),
    kind: v.picklist(["pca", "pls"]),
    eigenvalues: numbers(),
    explained: numbers(),
  };
}

export function candidateFields(): v.ObjectEntries {
  return {
    basis: index(),
    bases: v.optional(v.array(index())),
    form: v.picklist(["paper", "linear", "bend", "index", "joint", "ridge"]),
    scalars: texts(),
    components: v.array(index()),
    knots: index(),
    surface: v.optional(v.strictObject({ scores: index(), width: finite(), power: finite() })),
    tau: figure(),
    edf: finite(),
    aic: figure(),
    bic: figure(),
    cvRmse: finite(),
    weight: finite(),
  };
}

export function summaryFields(): v.ObjectEntries {
  return {
    response: v.string(),
    rows: whole(),
    version: v.string(),
    backend: v.picklist(["wasm", "js"]),
    options: someOf(optionFields()),
    criterion: finite(),
    error: v.strictObject({
      rmse: finite(),
      bias: finite(),
      sep: figure(),
      slope: figure(),
      r2: figure(),
      rpd: figure(),
      method: v.string(),
    }),
    description: v.string(),
    warnings: v.array(
      v.strictObject({ code: v.string(), message: v.string(), rows: v.optional(v.array(whole())) }),
    ),
    outliers: v.array(
      v.strictObject({ row: whole(), id: v.optional(v.string()), reason: v.string() }),
    ),
    bases: v.array(v.strictObject(basisFields())),
    candidates: v.array(v.strictObject(candidateFields())),
  };
}

interface WithBases {
  bases: unknown[];
  candidates: { basis: number; bases?: number[] }[];
}

/** For a summary whose fields have been checked. */
export function namesKnownBases(summary: object): boolean {
  const { bases, candidates } = summary as WithBases;
  return candidates.every((candidate) =>
    [candidate.basis, ...(candidate.bases ?? [])].every((basis) => basis < bases.length),
  );
}
