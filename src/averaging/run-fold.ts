// The second stage of a fit: every candidate, fitted without one fold and tried on it.
import type { Kernels } from "../../bindings/kernels";
import { type Matrix, selectRows } from "../../bindings/matrix";
import type { FixedProblem } from "../../bindings/penalized";
import { errorsOf, withoutRows } from "../additive/equations";
import type { Goodness } from "./criteria";
import type { Plan } from "./plan";

export interface FoldResult {
  /** The fold's rows, by candidates. */
  readonly errors: Matrix;
  /** Of the fits without the fold. Always there if it was asked for. */
  readonly goodness?: Goodness;
}

/** Whether the folds use each candidate's τ as it is on all rows. */
export function keepsTau({ retune, candidates }: Plan): boolean {
  return !retune || candidates.every(({ tau }) => typeof tau === "number");
}

export function problemsWithChosenTau({ design, fits }: Plan): FixedProblem[] {
  return design.problems.map(({ free, penalized }, m) => ({ free, penalized, tau: fits.tau[m] }));
}

export function runFold(
  kernels: Kernels,
  plan: Plan,
  rows: ArrayLike<number>,
  needsGoodness: boolean,
): FoldResult {
  const held = selectRows(plan.design.matrix, rows);
  const equations = withoutRows(kernels, plan.equations, held);
  const fixed = keepsTau(plan) ? problemsWithChosenTau(plan) : undefined;
  if (fixed && !needsGoodness) {
    return { errors: errorsOf(kernels, held, kernels.solvePenalized(equations, fixed)) };
  }
  const { coefficients, rss, edf } = kernels.fitPenalized(equations, fixed ?? plan.design.problems);
  return { errors: errorsOf(kernels, held, coefficients), goodness: { rss, edf } };
}
