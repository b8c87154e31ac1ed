import type { Kernels } from "../../bindings/kernels";
import { createMatrix, type Matrix } from "../../bindings/matrix";
import type { Progress } from "../input/options";
import type { Goodness } from "./criteria";
import { type Folds, foldStart, rowsOfFold } from "./folds";
import { hasClosedForm, leaveOneOut } from "./leave-one-out";
import type { Plan } from "./plan";
import { runFold } from "./run-fold";

export interface HeldOut {
  readonly folds: Folds;
  /** Rows, in the folds' order, by candidates. */
  readonly errors: Matrix;
  /** Of the fits without each fold, if it was asked for. */
  readonly goodness: readonly Goodness[];
}

export interface CrossValidationOptions {
  readonly needsGoodness?: boolean;
  readonly onProgress?: (progress: Progress) => void;
}

export function crossValidate(
  kernels: Kernels,
  plan: Plan,
  folds: Folds,
  { needsGoodness = false, onProgress }: CrossValidationOptions = {},
): HeldOut {
  const { rows } = plan.training;
  const total = folds.ends.length;
  if (total === rows && hasClosedForm(plan)) {
    const { errors, goodnessWithout } = leaveOneOut(kernels, plan, folds.order);
    onProgress?.({ done: total, total });
    const goodness = Array.from({ length: needsGoodness ? rows : 0 }, (_, i) => goodnessWithout(i));
    return { folds, errors, goodness };
  }

  const errors = createMatrix(rows, plan.candidates.length);
  const goodness: Goodness[] = [];
  for (let fold = 0; fold < total; fold++) {
    const result = runFold(kernels, plan, rowsOfFold(folds, fold), needsGoodness);
    errors.values.set(result.errors.values, foldStart(folds, fold) * errors.columns);
    if (needsGoodness && result.goodness) goodness.push(result.goodness);
    onProgress?.({ done: fold + 1, total });
  }
  return { folds, errors, goodness };
}
