// The Gaussian processes that are learners of their own: exact on small sets, and local on large ones.

import type { Kernels } from "../../../bindings/kernels";
import { rowsOutside } from "../../averaging/folds";
import { ascendingOrder, range } from "../../core/statistics";
import { trialRows } from "../../learners/gaussian-process/neighbourhoods";
import type { Process } from "../../learners/gaussian-process/process";
import { tryLocally } from "../../learners/local-gp/trial";
import type { SlotList } from "../../learners/penalized/slots";
import type { Settings } from "../../options/fit-options";
import type { Training } from "../../pca/training";
import type { SoFar } from "../candidate-set";
import { LARGE_ROWS } from "../large";
import { ROLES } from "./preprocessings";
import { GP_SETTINGS } from "./recipes";

/** The share of the errors that each further local one must promise to remove. */
const LEAST_GAINS = [0.02, 0.08, 0.18, 0.32];
/** Or the first one's own errors are this share of the others', which chance seldom gives. */
const MOST_ALONE = 0.99;

export function isLarge({ rows }: Training): boolean {
  return rows > LARGE_ROWS;
}

/** They are factored once, so what each fold ranks is left to the processes on landmarks. */
export function processesOf(
  training: Training,
  { ofCurves, ranks }: SlotList,
  { tau, anonymous, linear }: Settings,
): Process[] {
  if (ranks.curves || anonymous || linear) return [];
  const scalars = range(ranks.scalars > 0 ? 0 : training.scalars.length);
  const all = ofCurves.flatMap((places) =>
    ROLES.flatMap((role, k) =>
      (GP_SETTINGS[role] ?? []).map((gp) => ({ preprocessing: places[k], gp, scalars, tau })),
    ),
  );
  return [...new Map(all.map((process) => [JSON.stringify(process), process])).values()];
}

/** The places of those that would lower the others' held-out errors. The best at predicting the target come first. */
export function worthFitting(
  kernels: Kernels,
  training: Training,
  processes: readonly Process[],
  { target, errors }: SoFar,
): number[] {
  if (processes.length === 0) return [];
  const rows = trialRows(training)(rowsOutside(training.rows));
  const trials = processes.map(({ preprocessing, gp }) =>
    tryLocally(
      kernels,
      { preprocessing: training.preprocessings[preprocessing], gp, rows },
      target,
      errors,
    ),
  );
  const chosen: number[] = [];
  for (const place of ascendingOrder(trials.map(({ alone }) => alone))) {
    const { corrected, alone } = trials[place];
    // A gentle bend hardly shows in so few errors, but then a few neighbours match all the other rows.
    const isBest = chosen.length === 0 && alone < MOST_ALONE;
    if (isBest || 1 - corrected >= (LEAST_GAINS[chosen.length] ?? Infinity)) chosen.push(place);
  }
  return chosen;
}
