// With τ fixed, a row's held-out error is its residual over one less its leverage.
import type { Kernels } from "../../bindings/kernels";
import { createMatrix, type Matrix, rowOf, selectRows } from "../../bindings/matrix";
import { errorsOf } from "../additive/equations";
import type { Goodness } from "./criteria";
import type { Plan } from "./plan";
import { problemsWithChosenTau, runFold } from "./run-fold";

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

export function leaveOneOut(kernels: Kernels, plan: Plan, order: Int32Array): LeftOut {
  const { equations, fits } = plan;
  const design = selectRows(plan.design.matrix, order);
  const residuals = errorsOf(kernels, design, fits.coefficients);
  const errors = createMatrix(residuals.rows, residuals.columns);
  const decisive = new Set<number>();
  problemsWithChosenTau(plan).forEach((problem, m) => {
    const leverage = leverages(kernels, design, kernels.inverseFactor(equations, problem));
    for (let position = 0; position < errors.rows; position++) {
      const at = position * errors.columns + m;
      const slack = 1 - leverage[position];
      if (slack < LEAST_SLACK) decisive.add(position);
      else errors.values[at] = residuals.values[at] / slack;
    }
  });

  const refitted = new Map<number, Goodness | undefined>();
  for (const position of decisive) {
    const result = runFold(kernels, plan, [order[position]], true);
    rowOf(errors, position).set(result.errors.values);
    refitted.set(position, result.goodness);
  }

  const leastLoss = equations.floors[equations.floors.length - 1];
  function goodnessWithout(position: number): Goodness {
    const residual = rowOf(residuals, position);
    const error = rowOf(errors, position);
    const rss = fits.rss.map((all, m) => Math.max(all - residual[m] * error[m], leastLoss));
    return refitted.get(position) ?? { rss, edf: fits.edf };
  }
  return { errors, goodnessWithout };
}
