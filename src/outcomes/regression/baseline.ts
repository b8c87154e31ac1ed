// PLS whose preprocessing, components and scale are those with the least held-out error.

import type { Kernels } from "../../../bindings/kernels";
import { type Folds, rowsOfFold, rowsOutside } from "../../averaging/folds";
import type { FittedTerm } from "../../averaging/learner";
import type { Target } from "../../averaging/target";
import { asRow, rowRange, selectRows } from "../../core/matrix";
import { dot } from "../../core/statistics";
import { fitPls } from "../../learners/pls/regression";
import { MOST_PLS_COMPONENTS } from "../../learners/pls/tuned";
import type { Preprocessing } from "../../pca/scores";
import type { Sum } from "../outcome";
import type { Scale } from "./scale";

/** The sum of squared held-out errors on the response's scale, for each number of components. */
function squaredErrors(
  kernels: Kernels,
  preprocessing: Preprocessing,
  { target, responseError }: Scale,
  folds: Folds,
): Float64Array {
  const count = Math.min(MOST_PLS_COMPONENTS, preprocessing.scores.columns);
  const squares = new Float64Array(count);
  folds.ends.forEach((_, fold) => {
    const held = rowsOfFold(folds, fold);
    const { directions, coefficients, means } = fitPls(
      kernels,
      preprocessing,
      target,
      rowsOutside(target.rows, held),
      count,
    );
    const scores = kernels.project(
      selectRows(preprocessing.scores, held),
      directions,
      means.subarray(0, -1),
    );
    held.forEach((row, i) => {
      let error = target.values[row] - means[means.length - 1];
      for (let k = 0; k < count; k++) {
        error -= coefficients[k] * scores.values[i * count + k];
        squares[k] += responseError(error, row) ** 2;
      }
    });
  });
  return squares;
}

export function plsTerms(
  kernels: Kernels,
  preprocessings: readonly Preprocessing[],
  target: Target,
  preprocessing: number,
  count: number,
): FittedTerm[] {
  const rows = rowsOutside(target.rows);
  const { directions, coefficients, means } = fitPls(
    kernels,
    preprocessings[preprocessing],
    target,
    rows,
    count,
  );
  const onScores = kernels.combineRows(asRow(coefficients), rowRange(directions, 0, count)).values;
  return [
    { kind: "constant", value: means[means.length - 1] - dot(onScores, means) },
    { kind: "linear", view: preprocessing, coefficients: onScores },
  ];
}

export function tunePls(
  kernels: Kernels,
  preprocessings: readonly Preprocessing[],
  scales: readonly Scale[],
  folds: Folds,
): Sum[] {
  const tried = scales.flatMap((scale) =>
    preprocessings.flatMap((one, preprocessing) =>
      Array.from(squaredErrors(kernels, one, scale, folds), (squares, k) => ({
        scale,
        preprocessing,
        count: k + 1,
        squares,
      })),
    ),
  );
  const { scale, preprocessing, count } = tried.reduce((best, next) =>
    next.squares < best.squares ? next : best,
  );
  const { link, offset, target } = scale;
  return [
    {
      weight: 1,
      link,
      offset,
      terms: plsTerms(kernels, preprocessings, target, preprocessing, count),
    },
  ];
}
