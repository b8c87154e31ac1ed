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
import { findCurve } from "../input/curves";
import type { Data } from "../input/data";
import type { Warning } from "../input/errors";
import type { Settings } from "../input/options";
import { readTraining } from "../input/training";
import { usableBackend } from "./backend";
import { buildPredictor } from "./build-predictor";
import { predictRows } from "./predict";

export interface Fitting {
  readonly kernels: Kernels;
  /** With the back end that really runs. */
  readonly settings: Settings;
  readonly plan: Plan;
  readonly warnings: Warning[];
}

/** Fits every candidate on the rows that have a response, or `only` on those. */
export function startFit(data: Data, given: Settings, only?: Int32Array): Fitting {
  const warnings: Warning[] = [];
  const training = readTraining(data, given, warnings, only);
  const settings = { ...given, backend: usableBackend(given.backend, warnings) };
  const kernels = kernelsFor(settings.backend);
  const views = learnViews(kernels, training, settings, warnings);
  const plan = planFit(kernels, training, views, settings, warnings);
  warnings.push(...redundantScalars(kernels, training.scalars, training.rows));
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

export function predictWith(
  { kernels, plan }: Fitting,
  weights: Float64Array,
  data: Data,
  rows?: Int32Array,
): Float64Array {
  return predictRows(buildPredictor(kernels, plan, weights), data, findCurve(data), rows);
}
