// The baseline that users have today: PLS on one of six preprocessings, with 1 to 25 components,
// both chosen by 10-fold cross-validation. It uses no scalars, and weighs all grid points alike.

import type { Kernels } from "../../../bindings/kernels";
import { decompose, type Preprocessing, preprocessingsThatWork, refusing } from "../../pca/scores";
import type { WholeRows } from "../../pca/training";
import { preprocessed } from "../../pca/usable-curves";

export const MOST_PLS_COMPONENTS = 25;
const WINDOW = 15;
/** PLS is exact within this many principal components, and next to exact past them. */
const LARGEST_SPAN = 400;

function sixStepLists(points: number): string[][] {
  const window = Math.min(WINDOW, points - 1 + (points % 2));
  const filters = window < 3 ? [[]] : [[], [`sg:${window}:2:1`], [`sg:${window}:2:2`]];
  return [...filters, ...filters.map((filter) => ["snv", ...filter])];
}

export function plsPreprocessings(
  kernels: Kernels,
  { curves, kept }: WholeRows,
  steps: readonly string[],
): Preprocessing[] {
  return preprocessed(kernels, curves, steps, refusing(kept)).flatMap((curve) => {
    const wanted = { count: LARGEST_SPAN, least: 1e-15, weights: curve.grid.map(() => 1) };
    return preprocessingsThatWork(
      kernels,
      curve,
      sixStepLists(curve.grid.length),
      kept,
      [],
      (stage) => decompose(kernels, stage, wanted),
    );
  });
}
