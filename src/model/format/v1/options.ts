// The options of reading and of fitting, as format 1 records them.
import * as v from "valibot";
import { finite, texts, whole, wholeFrom } from "./pieces";

export function layoutFields(): v.ObjectEntries {
  const mark = v.picklist([".", ","]);
  return {
    id: texts(),
    curves: texts(),
    time: v.string(),
    window: v.strictTuple([finite(), finite()]),
    missing: texts(),
    separator: v.string(),
    decimal: mark,
    thousands: mark,
    encoding: v.string(),
    skip: wholeFrom(0),
    samples: v.picklist(["rows", "columns"]),
    sheet: v.string(),
    joined: texts(),
  };
}

export function stepTexts(): v.GenericSchema<string[]> {
  return v.array(v.pipe(v.string(), v.regex(/^\s*(crop|snv|msc|detrend|sg)(:[^:]+){0,3}\s*$/)));
}

/** An object that may have any of these fields, and no other. */
export function someOf(fields: v.ObjectEntries): v.GenericSchema<object> {
  return v.partial(v.strictObject(fields));
}

export function optionFields(): v.ObjectEntries {
  const tau = v.union([v.picklist(["ml", "reml"]), finite()]);
  const listed = someOf({
    scalars: texts(),
    curves: texts(),
    components: v.array(wholeFrom(1)),
    knots: wholeFrom(0),
    tau: v.nullable(tau),
  });
  return {
    response: v.string(),
    scalars: texts(),
    categorical: texts(),
    preprocess: stepTexts(),
    candidates: v.union([v.picklist(["auto", "nested", "subsets"]), v.array(listed)]),
    components: wholeFrom(1),
    variance: finite(),
    minComponents: wholeFrom(0),
    top: wholeFrom(1),
    screen: wholeFrom(1),
    folds: wholeFrom(2),
    split: v.picklist(["random", "interleaved", "contiguous"]),
    group: v.string(),
    seed: whole(),
    tau,
    retune: v.boolean(),
    knots: wholeFrom(0),
    smooth: v.boolean(),
    weighting: v.picklist(["cv", "aic", "bic", "saic", "sbic", "equal"]),
    parsimony: v.boolean(),
    slim: v.boolean(),
    backend: v.picklist(["wasm", "js"]),
  };
}
