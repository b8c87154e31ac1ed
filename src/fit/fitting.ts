// A fit whose weights are still open. `fit`, `validate` and `study` all pass through one.

import { crossValidate } from "../averaging/cross-validate";
import type { Ensemble } from "../averaging/ensemble";
import { fitEnsemble, weightedTerms } from "../averaging/ensemble";
import type { FoldSettings } from "../averaging/folds";
import { cutFoldsWithin } from "../averaging/folds";
import type { FittedTerm, HeldOut } from "../averaging/learner";
import type { Evidence } from "../averaging/weightings";
import type { Data } from "../dataset/data";
import { redundantScalars } from "../diagnostics/redundant-scalars";
import { predictRows } from "../model/predict-rows";
import type { ModelCurve } from "../model/types";
import type { Outcome, Weighable } from "../outcomes/outcome";
import type { NumberOutcome } from "../outcomes/regression/outcome";
import type { Shape } from "../pca/pca-model";
import { learnShape } from "../pca/pca-model";
import { modelCurves, numberPredictor } from "./build-predictor";
import type { Problem } from "./problem";

export interface Fitting<Kind extends Outcome = NumberOutcome> extends Problem<Kind> {
  readonly ensemble: Ensemble;
}

/** Fits every candidate on all the rows. */
export function fitCandidates<Kind extends Outcome>(problem: Problem<Kind>): Fitting<Kind> {
  const { kernels, settings, library, training, outcome } = problem;
  const warnings = [...problem.warnings];
  const learners = library.learners(kernels, training, settings, warnings);
  warnings.push(...redundantScalars(kernels, training.scalars, training.rows));
  return { ...problem, warnings, ensemble: fitEnsemble(learners, outcome.target) };
}

export function evidenceOf(
  { kernels, settings, ensemble }: Fitting<Outcome>,
  heldOut: () => HeldOut,
): Evidence {
  return { kernels, ensemble, parsimony: settings.parsimony, heldOut };
}

/** Runs other folds than the settings name. */
export function heldOutFrom(
  { settings, training, ensemble, outcome }: Fitting<Outcome>,
  changes: Partial<FoldSettings> = {},
): Weighable {
  const folds = cutFoldsWithin(training, { ...settings, ...changes });
  return outcome.weighable(crossValidate(ensemble, folds));
}

/** Evidence from such folds, which are run only if they are needed. */
export function evidenceFrom(fitting: Fitting, changes: Partial<FoldSettings> = {}): Evidence {
  let heldOut: HeldOut | undefined;
  return evidenceOf(fitting, () => {
    heldOut ??= heldOutFrom(fitting, changes);
    return heldOut;
  });
}

/** The curves of a predictor that is only tried, and so needs no flags. */
const curvesOf = new WeakMap<Problem<Outcome>, ModelCurve[]>();

export function curvesForTrial(problem: Problem<Outcome>): ModelCurve[] {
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
  const predictor = numberPredictor(problem, terms, curvesForTrial(problem));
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
