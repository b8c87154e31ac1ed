// Format 3, checked once its arrays are unpacked. It takes what it shares with format 2 from there,
// and a new field is a line beside those.

import * as v from "valibot";
import type { AnySummary } from "../../summary";
import { kindOf, TERM_KINDS } from "../../terms/kinds";
import type {
  ApplicabilityDomain,
  Bounds,
  CurveLimits,
  ErrorSizes,
  HandOver,
  KnownBatches,
  Member,
  ModelCurve,
  ModelPreprocessing,
  PowerLaw,
  Predictor,
  Uncertainty,
} from "../../types";
import type { AnyOpenModel } from "../model";
import { someOf } from "../v1/options";
import { consistent, finite, numbers, positive } from "../v1/pieces";
import { namesKnownBases } from "../v1/summary";
import { filesSchema, floats, matrix } from "../v2/pieces";
import {
  curveFields,
  fitsCurves,
  fitsGrid,
  memberFields,
  predictorFields,
  viewFields,
} from "../v2/predictor";
import {
  layoutFieldsV2,
  limitFields,
  recordFields,
  recordsCurves,
  supportFields,
  supportsCurves,
  uncertaintyFields,
} from "../v2/schema";
import { countsEachClass } from "../v2/summary";
import { loosened } from "./loosened";
import { summarySchemaV3 } from "./summary";

type Fields<Value> = { [Key in keyof Required<Value>]: v.GenericSchema<Value[Key]> };

/** What predictions depend on has no unknown field. It does not compile until it has every known one. */
function strict<Value>(fields: Fields<Value>): v.GenericSchema<Value> {
  return v.strictObject(fields as v.ObjectEntries) as v.GenericSchema as v.GenericSchema<Value>;
}

function hasConsistentTerms({ classes, views, members }: Predictor): boolean {
  const run = classes?.length ?? 1;
  return (
    members.length % run === 0 &&
    members.every(({ terms }, at) =>
      terms.every((term) => {
        const scores = views[term.view]?.names.length;
        return (
          scores > 0 && kindOf(term).isConsistent(term, { scores, members: members.length - at })
        );
      }),
    )
  );
}

function boundsSchema(): v.GenericSchema<Bounds | undefined> {
  return v.optional(strict<Bounds>({ low: v.optional(finite()), high: v.optional(finite()) }));
}

function uncertaintySchema(): v.GenericSchema<Uncertainty> {
  const { link, ...ofSizes } = uncertaintyFields();
  const law = strict<PowerLaw>({
    least: finite(),
    spread: positive(),
    levelPower: finite(),
    usual: finite(),
    disagreementPower: finite(),
    errors: ofSizes.errors,
  });
  const sizes = { ...ofSizes, law: v.optional(law) };
  const within = v.optional(strict<ErrorSizes>(sizes));
  return strict<Uncertainty>({
    ...sizes,
    link,
    within,
    bounds: boundsSchema(),
    measured: boundsSchema(),
  });
}

function predictorSchema(): v.GenericSchema<Predictor> {
  const kinds = Object.values(TERM_KINDS).map((kind) => kind.schema());
  const term = v.variant("kind", kinds as never) as v.GenericSchema<Member["terms"][number]>;
  const curve = consistent(strict<ModelCurve>({ ...curveFields() }), ["shape", fitsGrid]);
  const view = strict<ModelPreprocessing>({ ...viewFields() });
  const member = strict<Member>({ ...memberFields(), weight: finite(), terms: v.array(term) });
  return consistent(
    strict<Predictor>({
      ...predictorFields(),
      curves: v.pipe(v.array(curve), v.minLength(1)),
      views: v.array(view),
      members: v.pipe(v.array(member), v.minLength(1)),
      handOver: v.optional(
        strict<HandOver>({
          low: finite(),
          high: finite(),
          ramp: positive(),
          intercept: finite(),
          mean: finite(),
          stretch: positive(),
          weights: numbers(),
        }),
      ),
      batches: v.optional(
        strict<KnownBatches>({
          column: v.string(),
          levels: numbers(),
          offsets: v.optional(numbers()),
        }),
      ),
      bounds: boundsSchema(),
    }),
    [
      "handOver",
      ({ handOver, members }) =>
        !handOver || (handOver.weights.length === members.length && handOver.low < handOver.high),
    ],
    [
      "batches",
      ({ batches }) => !batches?.offsets || batches.offsets.length === batches.levels.length,
    ],
    ["views", fitsCurves],
    ["members", hasConsistentTerms],
    // One that only the hand-over uses has no weight.
    ["members", ({ members }) => members.some(({ weight }) => weight !== 0)],
  );
}

export function schemaV3(hasClasses: boolean): v.GenericSchema<AnyOpenModel> {
  const limits = strict<CurveLimits>({ ...limitFields(), probes: v.optional(matrix()) });
  return consistent<AnyOpenModel>(
    strict<AnyOpenModel & { format: string; formatVersion: number }>({
      format: v.literal("cvma-model"),
      formatVersion: v.literal(3),
      files: loosened(filesSchema()),
      layout: someOf({
        ...layoutFieldsV2(),
        joinByRow: v.boolean(),
        joinedParts: v.array(v.string()),
      }),
      predictor: predictorSchema(),
      uncertainty: uncertaintySchema(),
      support: strict<ApplicabilityDomain>({ ...supportFields(), curves: v.array(limits) }),
      summary: loosened<AnySummary>(summarySchemaV3(hasClasses)),
      training: loosened(
        v.optional(
          v.strictObject({
            ...recordFields(),
            sides: v.optional(numbers()),
            lower: v.optional(floats()),
            upper: v.optional(floats()),
          }),
        ),
      ),
    }),
    ["summary", ({ summary }) => namesKnownBases(summary)],
    [
      "summary",
      ({ summary, predictor: { classes } }) => !classes || countsEachClass(summary, classes.length),
    ],
    ["support", supportsCurves],
    [
      "support",
      ({ support, predictor }) =>
        support.curves.every(
          ({ probes }, index) => !probes || probes.columns === predictor.curves[index]?.grid.length,
        ),
    ],
    ["training", recordsCurves],
  );
}
