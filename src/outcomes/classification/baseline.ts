// PLS-DA, which picks the class with the largest prediction. Its preprocessing and its components are
// those with the fewest held-out mistakes.

import type { Kernels } from "../../../bindings/kernels";
import { type Folds, rowsOfFold, rowsOutside } from "../../averaging/folds";
import type { FittedTerm } from "../../averaging/learner";
import type { Target } from "../../averaging/target";
import { rowOf, selectRows, transposed } from "../../core/matrix";
import { addScaled, dot, placeOfLargest, range } from "../../core/statistics";
import { fitPlsDa } from "../../learners/pls/discriminant";
import { MOST_PLS_COMPONENTS } from "../../learners/pls/tuned";
import { brierOfRow } from "../../metrics/classification";
import type { Preprocessing } from "../../pca/scores";
import type { Sum } from "../outcome";
import { runOfSums } from "./predictor";

/** For each number of components: the held-out mistakes and, to settle ties, a fraction for the squared errors. */
function lossesOf(
  kernels: Kernels,
  preprocessing: Preprocessing,
  target: Target,
  folds: Folds,
): Float64Array {
  const count = Math.min(MOST_PLS_COMPONENTS, preprocessing.scores.columns);
  const [mistakes, squares] = [new Float64Array(count), new Float64Array(count)];
  for (const fold of folds.ends.keys()) {
    const held = rowsOfFold(folds, fold);
    const fit = fitPlsDa(kernels, preprocessing, target, rowsOutside(target.rows, held), count);
    const scores = kernels.project(
      selectRows(preprocessing.scores, held),
      fit.directions,
      fit.means,
    );
    held.forEach((row, i) => {
      const own = rowOf(target, row).indexOf(1);
      const outputs = fit.shares.slice();
      for (let k = 0; k < count; k++) {
        addScaled(outputs, rowOf(scores, i)[k], rowOf(fit.loadings, k));
        mistakes[k] += Number(placeOfLargest(outputs) !== own);
        squares[k] += brierOfRow(outputs, own);
      }
    });
  }
  return mistakes.map((count, k) => count + squares[k] / (1 + squares[k]));
}

export function tunePlsDa(
  kernels: Kernels,
  preprocessings: readonly Preprocessing[],
  target: Target,
  folds: Folds,
): Sum[] {
  const tried = preprocessings.flatMap((one, preprocessing) =>
    Array.from(lossesOf(kernels, one, target, folds), (loss, k) => ({
      preprocessing,
      count: k + 1,
      loss,
    })),
  );
  const { preprocessing, count } = tried.reduce((best, next) =>
    next.loss < best.loss ? next : best,
  );
  const all = rowsOutside(target.rows);
  const fit = fitPlsDa(kernels, preprocessings[preprocessing], target, all, count);
  const onScores = kernels.combineRows(transposed(fit.loadings), fit.directions);
  const terms = range(onScores.rows).map(
    (output): FittedTerm => ({
      kind: "linear",
      view: preprocessing,
      output,
      coefficients: rowOf(onScores, output),
    }),
  );
  const offsets = fit.shares.map((share, c) => share - dot(rowOf(onScores, c), fit.means));
  return runOfSums(1, offsets, terms);
}
