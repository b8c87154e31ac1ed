// The second stage of a fit: every candidate, fitted without one fold and tried on it.
import type { Kernels } from "../../bindings/kernels";
import { createMatrix, type Matrix } from "../../bindings/matrix";
import type { FixedProblem } from "../../bindings/penalized";
import { designRows } from "../additive/design";
import { errorsOf, withoutRows } from "../additive/equations";
import { seesResponse } from "../curves/scores";
import type { Goodness } from "./criteria";
import {
  type Family,
  type FittedFamily,
  figuresOf,
  groupFamilies,
  learnFamily,
  sourcesOn,
} from "./families";
import { rowsOutside } from "./folds";
import { chooseCandidates, ranksAnything } from "./library";
import type { Plan } from "./plan";

export interface FoldResult {
  /** The fold's rows, by candidates. */
  readonly errors: Matrix;
  /** Of the fits without the fold, if it was asked for. */
  readonly goodness?: Goodness;
}

/** Whether the folds use each candidate's τ as it is on all rows. */
export function keepsTau({ retune, candidates }: Plan): boolean {
  return !retune || candidates.every(({ tau }) => typeof tau === "number");
}

/** Whether nothing in a family's design has seen the response, so that every fold can use it. */
export function isLearnedOnce({ library, candidates, bases }: Plan, { members }: Family): boolean {
  const { parts } = candidates[members[0]];
  return !ranksAnything(library) && !parts.some(({ basis }) => seesResponse(bases[basis]));
}

export function withChosenTau({ fits }: Plan, { design, members }: Family): FixedProblem[] {
  return design.problems.map(({ free, penalized }, k) => ({
    free,
    penalized,
    tau: fits.tau[members[k]],
  }));
}

/** Copies a family's columns of errors to their places among all the candidates'. */
export function placeErrors(errors: Matrix, own: Matrix, members: readonly number[]): void {
  for (let row = 0; row < own.rows; row++) {
    for (let k = 0; k < members.length; k++) {
      errors.values[row * errors.columns + members[k]] = own.values[row * own.columns + k];
    }
  }
}

export function runFold(
  kernels: Kernels,
  plan: Plan,
  held: Int32Array,
  needsGoodness: boolean,
): FoldResult {
  const others = rowsOutside(plan.training.rows, held);
  const sources = sourcesOn(kernels, plan, others);
  const isRanked = ranksAnything(plan.library);
  const candidates = isRanked
    ? chooseCandidates(kernels, sources, plan.library, others)
    : plan.candidates;
  const groups = isRanked ? groupFamilies(candidates) : plan.families.map(({ members }) => members);
  const isTauKept = keepsTau(plan);

  const errors = createMatrix(held.length, candidates.length);
  const fitted: Pick<FittedFamily, "members" | "fits">[] = [];
  groups.forEach((members, index) => {
    const isShared = !isRanked && isLearnedOnce(plan, plan.families[index]);
    const family = isShared
      ? plan.families[index]
      : learnFamily(kernels, sources, candidates, members, others);
    const rows = designRows(kernels, sources, family.design, held);
    const equations = isShared ? withoutRows(kernels, family.equations, rows) : family.equations;
    const fixed = isTauKept ? withChosenTau(plan, family) : undefined;
    if (fixed && !needsGoodness) {
      placeErrors(
        errors,
        errorsOf(kernels, rows, kernels.solvePenalized(equations, fixed)),
        members,
      );
      return;
    }
    const fits = kernels.fitPenalized(equations, fixed ?? family.design.problems);
    placeErrors(errors, errorsOf(kernels, rows, fits.coefficients), members);
    fitted.push({ members, fits });
  });
  return needsGoodness ? { errors, goodness: figuresOf(fitted) } : { errors };
}
