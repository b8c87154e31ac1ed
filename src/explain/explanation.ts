import { addScaled, range } from "../core/statistics";
import type { Weighed } from "../model/describe";
import {
  basesOf,
  describeForm,
  meaningOfForm,
  type Share,
  scoresUsed,
  sharesOf,
} from "../model/describe";
import type { AnyModel } from "../model/format/model";
import { openModel } from "../model/format/open";
import { isUsed, prepare } from "../model/prepared";
import type { Importance } from "../model/summary";
import { kindOf } from "../model/terms/kinds";
import type { Predictor, ScalarTerm } from "../model/types";
import { describeSteps, writeStep } from "../preprocess/steps";
import { type Sensitivity, type Spread, sensitivityOf } from "./sensitivity";

export interface ComponentWeight {
  /** An index into the summary's `bases`. */
  basis: number;
  /** Counted from 1. */
  component: number;
  weight: number;
}

/** The averaged spline in one score. */
export interface SmoothEffect extends Partial<Spread<number[]>> {
  curve: string;
  preprocess: string[];
  score: string;
  /** The score, in standard deviations. */
  x: number[];
  y: number[];
}

export type Coefficient =
  | (Extract<ScalarTerm, { kind: "numeric" }> & Partial<Spread<number>>)
  | (Extract<ScalarTerm, { kind: "categorical" }> & Partial<Spread<number[]>>);

export interface Explanation {
  /** The total weight of the candidates that have each thing, heaviest first. */
  weights: {
    scalars: Share[];
    curves: Share[];
    preprocessing: Share[];
    forms: (Share & { meaning: string })[];
    components: ComponentWeight[];
  };
  /** How much each input lowers the error. Empty where the curve is the only one. */
  importance: Importance[];
  /** The averaged coefficient of each number, and effect of each level. Classes have neither these nor `effects`. */
  coefficients: Coefficient[];
  effects: SmoothEffect[];
  /** For each curve that has weight: which of its parts move the prediction. */
  curves: Sensitivity[];
  /** Where standard errors were asked for: how many resamples could be fitted, each of how many samples. */
  bootstrap?: { resamples: number; samples: number; level: number };
}

function componentWeights(summary: Weighed): ComponentWeight[] {
  const shares = sharesOf(summary, (candidate) =>
    (candidate.bases ?? [candidate.basis]).flatMap((basis) =>
      scoresUsed(candidate)
        .filter((k) => k <= summary.bases[basis].explained.length)
        .map((k) => `${basis} ${k}`),
    ),
  );
  return shares.map(({ name, weight }) => {
    const [basis, component] = name.split(" ").map(Number);
    return { basis, component, weight };
  });
}

/** Each scalar's terms in all the members, added up by their weights. */
export function averagedScalars({ members }: Predictor): ScalarTerm[] {
  const totals = new Map<string, ScalarTerm>();
  for (const { weight, scalars } of members.filter((member) => member.weight !== 0)) {
    for (const term of scalars) {
      const earlier: { missing?: number; coefficient?: number; effects?: number[] } =
        totals.get(term.name) ?? {};
      const plus = (value: number, before = 0): number => before + weight * value;
      const own =
        term.kind === "numeric"
          ? { ...term, coefficient: plus(term.coefficient, earlier.coefficient) }
          : {
              ...term,
              levels: [...term.levels],
              effects: term.effects.map((effect, k) => plus(effect, earlier.effects?.[k])),
            };
      totals.set(term.name, { ...own, missing: plus(term.missing, earlier.missing) });
    }
  }
  return [...totals.values()];
}

function smoothEffects({ curves, views, members }: Predictor): SmoothEffect[] {
  const x = range(51).map((step) => (step - 25) / 10);
  const smooth = members
    .flatMap(({ weight, terms }) => terms.map((term) => ({ weight, term })))
    .filter(({ term }) => kindOf(term).isSmoothEffect);
  return views.flatMap(({ curve, steps, names }, view) =>
    names.flatMap((score, index) => {
      const terms = smooth.filter(
        ({ term }) => term.view === view && kindOf(term).boundedScores(term)[0] === index,
      );
      if (terms.length === 0) return [];
      const values = Float64Array.from(x.flatMap((value) => names.map(() => value)));
      const scores = { rows: x.length, columns: names.length, values };
      const y = new Float64Array(x.length);
      for (const { weight, term } of terms) {
        const own = new Float64Array(x.length);
        kindOf(term).contribution(term, views[view])(scores, [own]);
        addScaled(y, weight, own);
      }
      return {
        curve: curves[curve].name,
        preprocess: steps.map(writeStep),
        score,
        x: [...x],
        y: Array.from(y),
      };
    }),
  );
}

/** What got the weight, and how the averaged model uses it. */
export function explanationOf(model: AnyModel): Explanation {
  const { summary, predictor } = openModel(model);
  const { members, classes } = predictor;
  const weighted = sharesOf(summary, ({ scalars }) => scalars);
  const names = new Set(weighted.map(({ name }) => name));
  const unweighted = (summary.options.scalars ?? []).filter((name) => !names.has(name));
  return {
    weights: {
      scalars: [...weighted, ...unweighted.map((name) => ({ name, weight: 0 }))],
      curves: sharesOf(summary, (candidate) =>
        basesOf(candidate, summary).map(({ curve }) => curve),
      ),
      preprocessing: sharesOf(summary, (candidate) =>
        basesOf(candidate, summary).map(({ preprocess }) => describeSteps(preprocess)),
      ),
      forms: sharesOf(summary, (candidate) => [describeForm(candidate)]).map((share) => ({
        ...share,
        meaning: meaningOfForm(share.name),
      })),
      components: componentWeights(summary),
    },
    importance: structuredClone(summary.importance ?? []),
    coefficients: classes ? [] : averagedScalars(predictor),
    effects: classes ? [] : smoothEffects(predictor),
    curves: prepare(predictor)
      .filter(({ stage }) => isUsed(stage))
      .map((prepared) => sensitivityOf({ ...prepared, members, classes })),
  };
}
