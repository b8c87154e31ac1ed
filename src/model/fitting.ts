// A fit whose weights are still open. `fit`, `validate` and `study` all start from one.
import { type Kernels, kernelsFor } from "../../bindings/kernels";
import { redundantScalars } from "../additive/redundant-scalars";
import {
  type CrossValidationOptions,
  crossValidate,
  type HeldOut,
} from "../averaging/cross-validate";
import { cutFolds, type FoldSettings } from "../averaging/folds";
import { learnViews } from "../averaging/learn-views";
import { type Plan, planFit } from "../averaging/plan";
import { usableBackend } from "../base/backend";
import type { Warning } from "../base/errors";
import type { Curve } from "../curves/curve";
import { learnShape, type Shape } from "../curves/shape";
import type { View } from "../curves/views";
import { wholeCurve } from "../curves/whole-curve";
import { findCurves } from "../data/curves";
import type { Data } from "../data/data";
import type { Settings } from "../data/options";
import { readRows } from "../data/rows";
import { buildPredictor, savedCurves } from "./build-predictor";
import { predictRows } from "./predict-rows";
import type { SavedCurve } from "./types";

export interface Fitting {
  readonly kernels: Kernels;
  /** With the back end that really runs. */
  readonly settings: Settings;
  readonly plan: Plan;
  readonly warnings: Warning[];
}

interface Decomposed {
  readonly kept: Int32Array;
  readonly curves: readonly Curve[];
  readonly views: readonly View[];
  readonly warnings: readonly Warning[];
}

/** What fits of several responses, on the same data and options, have found of the curves. */
export type Decompositions = Decomposed[];

function areSame(a: Int32Array, b: Int32Array): boolean {
  return a.length === b.length && a.every((row, i) => row === b[i]);
}

/** Fits every candidate on the rows that have a response and a curve, or `only` on those. */
export function startFit(
  data: Data,
  given: Settings,
  only?: Int32Array,
  known: Decompositions = [],
): Fitting {
  const warnings: Warning[] = [];
  const rows = readRows(data, given, warnings, only);
  const settings = { ...given, backend: usableBackend(given.backend, warnings) };
  const kernels = kernelsFor(settings.backend);
  // Too many folds are refused before the long work.
  cutFolds(rows, settings);

  function decomposeCurves(): Decomposed {
    const own: Warning[] = [];
    const curves = findCurves(data).map((source) =>
      wholeCurve(kernels, source, rows.kept, settings.preprocess, own),
    );
    const views = learnViews(kernels, { ...rows, curves }, settings, own);
    return known[known.push({ kept: rows.kept, curves, views, warnings: own }) - 1];
  }
  const {
    curves,
    views,
    warnings: ofCurves,
  } = known.find(({ kept }) => areSame(kept, rows.kept)) ?? decomposeCurves();
  warnings.push(...ofCurves);
  const plan = planFit(kernels, { ...rows, curves }, views, settings, warnings);
  warnings.push(...redundantScalars(kernels, rows.scalars, rows.rows));
  return { kernels, settings, plan, warnings };
}

export function heldOutErrors(
  { kernels, settings, plan }: Fitting,
  changes: Partial<FoldSettings> = {},
  options?: CrossValidationOptions,
): HeldOut {
  const folds = cutFolds(plan.training, { ...settings, ...changes });
  return crossValidate(kernels, plan, folds, options);
}

const curvesOf = new WeakMap<Fitting, SavedCurve[]>();

/** The curves of a predictor that is only tried, and so needs no calibration. */
export function curvesForTrial(fitting: Fitting): SavedCurve[] {
  const { kernels, plan } = fitting;
  const shapes = (): Shape[] =>
    plan.training.curves.map(({ shape, values }) => shape ?? learnShape(kernels, values));
  const curves = curvesOf.get(fitting) ?? savedCurves(plan.training, shapes());
  curvesOf.set(fitting, curves);
  return curves;
}

export function predictWith(
  fitting: Fitting,
  weights: Float64Array,
  data: Data,
  rows?: Int32Array,
): Float64Array {
  const predictor = buildPredictor(fitting.kernels, fitting.plan, weights, curvesForTrial(fitting));
  return predictRows(predictor, data, rows).prediction;
}
