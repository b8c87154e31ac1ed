// What format 2 adds to a summary.

import * as v from "valibot";
import { optionFields, someOf } from "../v1/options";
import { finite, numbers, texts, wholeFrom } from "../v1/pieces";
import { basisFields, candidateFields, summaryFields } from "../v1/summary";
import { decaySchema, filesSchema } from "./pieces";

function classErrorSchema(): v.GenericSchema {
  const share = v.nullable(finite());
  return v.strictObject({
    accuracy: finite(),
    brier: finite(),
    logLoss: finite(),
    confusion: v.array(numbers()),
    classes: v.array(
      v.strictObject({ name: v.string(), rows: finite(), sensitivity: share, specificity: share }),
    ),
    method: v.string(),
  });
}

export function transferFields(): v.ObjectEntries {
  return {
    files: filesSchema(),
    standards: wholeFrom(1),
    paired: wholeFrom(0),
    against: v.picklist(["first", "reference"]),
    before: v.nullable(finite()),
    after: finite(),
    weights: v.array(v.strictObject({ name: v.string(), weight: finite(), error: finite() })),
    warnings: summaryFields().warnings,
  };
}

export function summaryFieldsV2(hasClasses: boolean): v.ObjectEntries {
  const surface = v.strictObject({
    scores: wholeFrom(0),
    width: finite(),
    power: finite(),
    decay: v.optional(decaySchema()),
    landmarks: v.optional(wholeFrom(0)),
  });
  const { aic, bic, cvRmse, ...common } = candidateFields();
  const candidate = {
    ...common,
    ...(hasClasses ? { cvBrier: finite() } : { aic, bic, cvRmse }),
    form: v.string(),
    surface: v.optional(surface),
  };
  const { outliers } = summaryFields();
  const error = hasClasses ? classErrorSchema() : summaryFields().error;
  const namedRow = v.strictObject({ row: wholeFrom(1), id: v.optional(v.string()) });
  const input = v.strictObject({
    kind: v.picklist(["curve", "scalar"]),
    name: v.string(),
    gain: finite(),
  });
  return {
    ...summaryFields(),
    error,
    errorWithAll: v.optional(error),
    setAside: v.optional(outliers),
    excluded: v.optional(v.array(namedRow)),
    importance: v.optional(v.array(input)),
    transfers: v.optional(v.array(v.strictObject(transferFields()))),
    options: someOf({
      ...optionFields(),
      preprocess: texts(),
      group: v.union([v.string(), v.literal(false)]),
      exclude: texts(),
      robust: v.boolean(),
      classes: v.boolean(),
      transform: v.picklist(["log", "sqrt"]),
      weighting: v.picklist(["cv", "steady", "aic", "bic", "saic", "sbic", "equal"]),
    }),
    bases: v.array(v.strictObject({ ...basisFields(), preprocess: texts() })),
    candidates: v.array(v.strictObject(candidate)),
  };
}

interface Scored {
  error: { confusion?: number[][]; classes?: unknown[] };
}

/** For a summary of classes, whose fields have been checked: a row and a column for each. */
export function countsEachClass(summary: object, classes: number): boolean {
  const { confusion = [], classes: scores = [] } = (summary as Scored).error;
  return [scores, confusion, ...confusion].every(({ length }) => length === classes);
}
