// A fit whose weights are still open. `fit`, `validate` and `study` all pass through one.

import { crossValidate } from "../averaging/cross-validate";
import type { Ensemble } from "../averaging/ensemble";
import { fitEnsemble, weightedTerms } from "../averaging/ensemble";
import type { FoldSettings } from "../averaging/folds";
import { cutFoldsWithin } from "../averaging/folds";
import type { FittedTerm, HeldOut } from "../averaging/learner";
import type { Evidence } from "../averaging/weightings";
import type { Shape } from "../curves/shape";
import { learnShape } from "../curves/shape";
import type { Data } from "../data/data";
import { predictRows } from "../predictor/predict-rows";
import type { ModelCurve } from "../predictor/types";
import { buildPredictor, modelCurves } from "./build-predictor";
import type { Problem } from "./problem";
import { redundantScalars } from "./redundant-scalars";

export interface Fitting extends Problem {
  readonly ensemble: Ensemble;
}

/** Fits every candidate on all the rows. */
export function fitCandidates(problem: Problem): Fitting {
  const { kernels, settings, library, training, outcome } = problem;
  const warnings = [...problem.warnings];
  const learners = library.learners(kernels, training, settings, warnings);
  warnings.push(...redundantScalars(kernels, training.scalars, training.rows));
  return { ...problem, warnings, ensemble: fitEnsemble(learners, outcome.target) };
}

export function evidenceOf(
  { kernels, settings, ensemble }: Fitting,
  heldOut: () => HeldOut,
): Evidence {
  return { kernels, ensemble, parsimony: settings.parsimony, heldOut };
}

/** Evidence from other folds than the settings name, which are run only if they are needed. */
export function evidenceFrom(fitting: Fitting, changes: Partial<FoldSettings> = {}): Evidence {
  const { settings, training, ensemble } = fitting;
  let heldOut: HeldOut | undefined;
  return evidenceOf(fitting, () => {
    heldOut ??= crossValidate(ensemble, cutFoldsWithin(training, { ...settings, ...changes }));
    return heldOut;
  });
}

/** The curves of a predictor that is only tried, and so needs no flags. */
const curvesOf = new WeakMap<Problem, ModelCurve[]>();

function curvesForTrial(problem: Problem): ModelCurve[] {
  const { kernels, training } = problem;
  const shapes = (): Shape[] =>
    training.curves.map(({ shape, values }) => shape ?? learnShape(kernels, values));
  const curves = curvesOf.get(problem) ?? modelCurves(training, shapes());
  curvesOf.set(problem, curves);
  return curves;
}

/** Predicts the rows `kept`, or all, from terms in the problem's views. */
export function tryTerms(
  problem: Problem,
  terms: readonly FittedTerm[],
  data: Data,
  kept?: Int32Array,
): Float64Array {
  const predictor = buildPredictor(problem, terms, curvesForTrial(problem));
  return predictRows(predictor, data, kept).prediction;
}

export function tryWeights(
  fitting: Fitting,
  weights: Float64Array,
  data: Data,
  kept?: Int32Array,
): Float64Array {
  return tryTerms(fitting, weightedTerms(fitting.ensemble, weights), data, kept);
}
