import type { Kernels } from "../../bindings/kernels";
import { createMatrix, type Matrix } from "../../bindings/matrix";
import type { Progress } from "../base/tasks";
import type { Goodness } from "./criteria";
import { type Folds, rowsOfFold } from "./folds";
import { hasClosedForm, leaveOneOut } from "./leave-one-out";
import type { Plan } from "./plan";
import { type FoldResult, runFold } from "./run-fold";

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

export function usesClosedForm(plan: Plan, folds: Folds): boolean {
  return folds.ends.length === plan.training.rows && hasClosedForm(plan);
}

/** Takes a result for each fold, in order. */
export function gatherFolds(plan: Plan, folds: Folds, results: Iterable<FoldResult>): HeldOut {
  const errors = createMatrix(plan.training.rows, plan.candidates.length);
  const goodness: Goodness[] = [];
  let at = 0;
  for (const result of results) {
    errors.values.set(result.errors.values, at);
    at += result.errors.values.length;
    if (result.goodness) goodness.push(result.goodness);
  }
  return { folds, errors, goodness };
}

export function crossValidate(
  kernels: Kernels,
  plan: Plan,
  folds: Folds,
  { needsGoodness = false, onProgress }: CrossValidationOptions = {},
): HeldOut {
  const total = folds.ends.length;
  if (usesClosedForm(plan, folds)) {
    const { errors, goodnessWithout } = leaveOneOut(kernels, plan, folds.order);
    onProgress?.({ done: total, total });
    const goodness = Array.from({ length: needsGoodness ? total : 0 }, (_, i) =>
      goodnessWithout(i),
    );
    return { folds, errors, goodness };
  }
  function* results(): Generator<FoldResult> {
    for (let fold = 0; fold < total; fold++) {
      yield runFold(kernels, plan, rowsOfFold(folds, fold), needsGoodness);
      onProgress?.({ done: fold + 1, total });
    }
  }
  return gatherFolds(plan, folds, results());
}
