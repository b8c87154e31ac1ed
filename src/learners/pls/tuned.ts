// The baseline that users have today: PLS on one of six views, with 1 to 25 components, both
// chosen by 10-fold cross-validation. It uses no scalars, and weighs all grid points alike.

import { cutFolds, type Folds, rowsOfFold, rowsOutside } from "../../averaging/folds";
import type { FittedTerm } from "../../averaging/learner";
import { asRow, rowRange, selectRows } from "../../core/matrix";
import { dot } from "../../core/statistics";
import type { Problem } from "../../fit/problem";
import type { Outcome } from "../../outcomes/outcome";
import { numberOutcome } from "../../outcomes/regression/outcome";
import { decompose, type View, viewsThatWork } from "../../pca/scores";
import { preprocessed } from "../../pca/training";
import { fitPls } from "./regression";

export const MOST_PLS_COMPONENTS = 25;
const WINDOW = 15;
/** PLS is exact within this many principal components, and next to exact past them. */
const LARGEST_SPAN = 400;

function sixViews(points: number): string[][] {
  const window = Math.min(WINDOW, points - 1 + (points % 2));
  const filters = window < 3 ? [[]] : [[], [`sg:${window}:2:1`], [`sg:${window}:2:2`]];
  return [...filters, ...filters.map((filter) => ["snv", ...filter])];
}

/** The same rows, with the baseline's views. */
export function plsProblem<Kind extends Outcome>(problem: Problem<Kind>): Problem<Kind> {
  const { kernels, settings, training } = problem;
  const views = training.curves.flatMap((_, index) => {
    const curve = preprocessed(kernels, training, index, settings.preprocess);
    const wanted = { count: LARGEST_SPAN, least: 1e-15, weights: curve.grid.map(() => 1) };
    return viewsThatWork(kernels, curve, sixViews(curve.grid.length), training.kept, [], (stage) =>
      decompose(kernels, stage, wanted),
    );
  });
  return { ...problem, training: { ...training, views } };
}

/** The sum of squared held-out errors on the response's scale, for each number of components. */
function squaredErrors(
  { kernels, training: { rows }, outcome: { target, responseError } }: Problem,
  view: View,
  folds: Folds,
): Float64Array {
  const count = Math.min(MOST_PLS_COMPONENTS, view.scores.columns);
  const squares = new Float64Array(count);
  folds.ends.forEach((_, fold) => {
    const held = rowsOfFold(folds, fold);
    const { directions, coefficients, means } = fitPls(
      kernels,
      view,
      target,
      rowsOutside(rows, held),
      count,
    );
    const scores = kernels.project(
      selectRows(view.scores, held),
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
  { kernels, training, outcome: { target } }: Problem,
  view: number,
  count: number,
): FittedTerm[] {
  const rows = rowsOutside(training.rows);
  const { directions, coefficients, means } = fitPls(
    kernels,
    training.views[view],
    target,
    rows,
    count,
  );
  const onScores = kernels.combineRows(asRow(coefficients), rowRange(directions, 0, count)).values;
  return [
    { kind: "constant", value: means[means.length - 1] - dot(onScores, means) },
    { kind: "linear", view, coefficients: onScores },
  ];
}

/** Under a transform, the scale is chosen too, since a poor one would flatter what PLS is compared with. */
export function tunePls(given: Problem, seed: number): { problem: Problem; terms: FittedTerm[] } {
  const { settings, training } = given;
  const folds = cutFolds(training, { split: settings.split, seed });
  const plain = settings.transform ? [{ ...given, outcome: numberOutcome(training) }] : [];
  const tried = [...plain, given].flatMap((problem) =>
    training.views.flatMap((view, index) =>
      Array.from(squaredErrors(problem, view, folds), (squares, k) => ({
        problem,
        view: index,
        count: k + 1,
        squares,
      })),
    ),
  );
  const { problem, view, count } = tried.reduce((best, next) =>
    next.squares < best.squares ? next : best,
  );
  return { problem, terms: plsTerms(problem, view, count) };
}
