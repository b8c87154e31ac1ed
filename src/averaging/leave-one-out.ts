// With τ fixed, a row's held-out error is its residual over one less its leverage.
import type { Kernels } from "../../bindings/kernels";
import { createMatrix, type Matrix, rowOf } from "../../bindings/matrix";
import { designRows } from "../additive/design";
import { errorsOf } from "../additive/equations";
import type { Goodness } from "./criteria";
import { sourcesOn } from "./families";
import type { Plan } from "./plan";
import { isLearnedOnce, keepsTau, placeErrors, runFold, withChosenTau } from "./run-fold";

/** A row that leaves less than this all but decides a coefficient, and is fitted out in full. */
const LEAST_SLACK = 1e-6;

export interface LeftOut {
  readonly errors: Matrix;
  /** Exact for straight terms. For smooth ones it takes edf, and the penalty, as unchanged. */
  goodnessWithout(position: number): Goodness;
}

function leverages(kernels: Kernels, design: Matrix, inverseFactor: Matrix): Float64Array {
  const { rows, columns, values } = kernels.project(design, inverseFactor);
  const result = new Float64Array(rows);
  for (let row = 0; row < rows; row++) {
    for (let at = row * columns; at < (row + 1) * columns; at++) result[row] += values[at] ** 2;
  }
  return result;
}

export function hasClosedForm(plan: Plan): boolean {
  return keepsTau(plan) && plan.families.every((family) => isLearnedOnce(plan, family));
}

export function leaveOneOut(kernels: Kernels, plan: Plan, order: Int32Array): LeftOut {
  const { fits } = plan;
  const sources = sourcesOn(kernels, plan, order);
  const residuals = createMatrix(order.length, plan.candidates.length);
  const errors = createMatrix(residuals.rows, residuals.columns);
  const decisive = new Set<number>();
  for (const family of plan.families) {
    const design = designRows(kernels, sources, family.design, order);
    placeErrors(residuals, errorsOf(kernels, design, family.fits.coefficients), family.members);
    withChosenTau(plan, family).forEach((problem, k) => {
      const leverage = leverages(kernels, design, kernels.inverseFactor(family.equations, problem));
      for (let position = 0; position < errors.rows; position++) {
        const at = position * errors.columns + family.members[k];
        const slack = 1 - leverage[position];
        if (slack < LEAST_SLACK) decisive.add(position);
        else errors.values[at] = residuals.values[at] / slack;
      }
    });
  }

  const refitted = new Map<number, Goodness | undefined>();
  for (const position of decisive) {
    const result = runFold(kernels, plan, order.subarray(position, position + 1), true);
    rowOf(errors, position).set(result.errors.values);
    refitted.set(position, result.goodness);
  }

  const { floors } = plan.families[0].equations;
  const leastLoss = floors[floors.length - 1];
  function goodnessWithout(position: number): Goodness {
    const residual = rowOf(residuals, position);
    const error = rowOf(errors, position);
    const rss = fits.rss.map((all, m) => Math.max(all - residual[m] * error[m], leastLoss));
    return refitted.get(position) ?? { rss, edf: fits.edf };
  }
  return { errors, goodnessWithout };
}
