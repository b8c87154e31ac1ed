// A predictor as a tree of steps, made once for each model so that one row at a time is cheap.

import { constant } from "../../bindings/layouts";
import { predictionKernels } from "../../bindings/prediction-kernels";
import type { Matrix } from "../core/matrix";
import { remembered } from "../core/remembered";
import type { OnRefused, Step } from "../preprocess/transforms";
import { type Transform, transformCurves, transformOf } from "../preprocess/transforms";
import { type PreparedCurve, prepareCurve } from "./new-curves";
import { kindOf } from "./terms/kinds";
import type { Contribution } from "./terms/term-kind";
import type { CurveLimits, Predictor } from "./types";

const LARGEST_SCORE = 1e50;

interface PreparedPreprocessing {
  readonly mean: Float64Array;
  readonly directions: Matrix;
  readonly terms: readonly { readonly member: number; readonly add: Contribution }[];
  /** A score at unit variance, which a term would turn from absurd into plausible. */
  readonly watched?: number;
}

/** A curve after some steps: the preprocessings that end there, and the steps that go on from there. */
export interface Stage {
  readonly grid: Float64Array;
  readonly views: PreparedPreprocessing[];
  readonly next: Map<string, Stage & { readonly transform: Transform }>;
}

function addPreprocessing(root: Stage, steps: readonly Step[], view: PreparedPreprocessing): void {
  let stage = root;
  for (const step of steps) {
    const key = JSON.stringify(step);
    let next = stage.next.get(key);
    if (!next) {
      const transform = transformOf(step, stage.grid);
      next = { transform, grid: transform.grid, views: [], next: new Map() };
      stage.next.set(key, next);
    }
    stage = next;
  }
  stage.views.push(view);
}

export function isUsed({ views, next }: Stage): boolean {
  return views.length + next.size > 0;
}

/** Adds the curves' part to each member's sums. */
export function addStage(
  stage: Stage,
  curves: Matrix,
  sums: readonly Float64Array[],
  onRefused: OnRefused,
): void {
  for (const { mean, directions, terms, watched } of stage.views) {
    const scores = predictionKernels().project(curves, constant(directions), mean);
    for (const { member, add } of terms) add(scores, sums.slice(member));
    for (let row = 0; watched !== undefined && row < scores.rows; row++) {
      const score = scores.values[row * scores.columns + watched];
      if (!(Math.abs(score) <= LARGEST_SCORE)) sums[0][row] = NaN;
    }
  }
  for (const next of stage.next.values()) {
    addStage(next, transformCurves(next.transform, curves, onRefused), sums, onRefused);
  }
}

export interface Prepared {
  readonly curve: PreparedCurve;
  readonly stage: Stage;
}

function preparePreprocessing({ members, views }: Predictor, view: number): PreparedPreprocessing {
  const found = members.flatMap(({ terms }, member) =>
    terms.filter((term) => term.view === view).map((term) => ({ member, term })),
  );
  const [watched] = found.flatMap(({ term }) => kindOf(term).boundedScores(term));
  const terms = found.map(({ member, term }) => ({ member, add: kindOf(term).contribution(term) }));
  return { ...views[view], terms, watched };
}

export const prepare: (predictor: Predictor) => readonly Prepared[] = remembered((predictor) => {
  const prepared = predictor.curves
    .map(prepareCurve)
    .map((curve): Prepared => ({ curve, stage: { grid: curve.grid, views: [], next: new Map() } }));
  predictor.views.forEach((view, index) => {
    addPreprocessing(
      prepared[view.curve].stage,
      view.steps,
      preparePreprocessing(predictor, index),
    );
  });
  return prepared;
});

export const inverseSpreadsOf: (curve: CurveLimits) => Float64Array = remembered(({ spreads }) =>
  spreads.map((spread) => 1 / spread),
);
