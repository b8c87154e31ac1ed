// The baseline for classes: PLS on all the classes' indicators at once, which picks the class with
// the largest prediction. Its view and its components are those with the fewest held-out mistakes.
// It works from cross-products, as in Dayal and MacGregor (1997).

import type { Kernels } from "../../../bindings/kernels";
import type { Folds } from "../../averaging/folds";
import { cutFolds, rowsOfFold, rowsOutside } from "../../averaging/folds";
import type { FittedTerm } from "../../averaging/learner";
import type { Target } from "../../averaging/target";
import type { Matrix } from "../../core/matrix";
import {
  asRow,
  createMatrix,
  rowOf,
  scaleColumns,
  scaleRows,
  selectRows,
  transposed,
} from "../../core/matrix";
import { addScaled, dot, placeOfLargest, range } from "../../core/statistics";
import type { Sum } from "../../fit/build-predictor";
import type { Problem } from "../../fit/problem";
import { brierOfRow } from "../../metrics/classification";
import type { ClassOutcome } from "../../outcomes/classification/outcome";
import { runOfSums } from "../../outcomes/classification/predictor";
import type { View } from "../../pca/scores";
import { MOST_PLS_COMPONENTS } from "./tuned";

/** What is left of XᵀY below this share of it is rounding. */
const EXHAUSTED = 1e-18;

interface PlsDaFit {
  readonly means: Float64Array;
  readonly shares: Float64Array;
  /** A row for each component, which applies to the view's scores. */
  readonly directions: Matrix;
  /** Components by classes. */
  readonly loadings: Matrix;
}

export function fitPlsDa(
  kernels: Kernels,
  { scores, explained }: View,
  target: Target,
  rows: Int32Array,
  count: number,
): PlsDaFit {
  // PLS weighs each component by its spread, which the scores have lost.
  const spreads = explained.map(Math.sqrt);
  const x = scaleColumns(selectRows(scores, rows), spreads);
  const y = selectRows(target, rows);
  const means = kernels.columnMeans(x);
  const gram = kernels.crossProducts(x, means);
  const left = kernels.combineRows(transposed(y), x, means);
  const least = EXHAUSTED * dot(left.values, left.values);

  const directions = createMatrix(count, x.columns);
  const images = createMatrix(count, x.columns);
  const loadings = createMatrix(count, y.columns);
  for (let k = 0; k < count && dot(left.values, left.values) > least; k++) {
    const [direction, image, loading] = [directions, images, loadings].map((one) => rowOf(one, k));
    const { vectors } = kernels.eigen(kernels.project(left, left), 1);
    direction.set(kernels.combineRows(vectors, left).values);
    for (let j = 0; j < k; j++)
      addScaled(direction, -dot(rowOf(images, j), direction), rowOf(directions, j));
    image.set(kernels.project(gram, asRow(direction)).values);
    const squares = dot(image, direction);
    for (const one of [direction, image])
      scaleRows(asRow(one), [squares > 0 ? 1 / Math.sqrt(squares) : 0]);
    loading.set(kernels.project(left, asRow(direction)).values);
    for (let c = 0; c < left.rows; c++) addScaled(rowOf(left, c), -loading[c], image);
  }
  return {
    means: means.map((value, k) => value / spreads[k]),
    shares: kernels.columnMeans(y),
    directions: scaleColumns(directions, spreads),
    loadings,
  };
}

/** For each number of components: the held-out mistakes and, to settle ties, a fraction for the squared errors. */
function lossesOf(problem: Problem<ClassOutcome>, view: View, folds: Folds): Float64Array {
  const { kernels, training, outcome } = problem;
  const count = Math.min(MOST_PLS_COMPONENTS, view.scores.columns);
  const [mistakes, squares] = [new Float64Array(count), new Float64Array(count)];
  for (const fold of folds.ends.keys()) {
    const held = rowsOfFold(folds, fold);
    const fit = fitPlsDa(kernels, view, outcome.target, rowsOutside(training.rows, held), count);
    const scores = kernels.project(selectRows(view.scores, held), fit.directions, fit.means);
    held.forEach((row, i) => {
      const own = outcome.classes.ofRow[row];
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

export function tunePlsDa(problem: Problem<ClassOutcome>, seed: number): Sum[] {
  const { kernels, settings, training, outcome } = problem;
  const folds = cutFolds(training, { split: settings.split, seed });
  const tried = training.views.flatMap((one, view) =>
    Array.from(lossesOf(problem, one, folds), (loss, k) => ({ view, count: k + 1, loss })),
  );
  const { view, count } = tried.reduce((best, next) => (next.loss < best.loss ? next : best));
  const all = rowsOutside(training.rows);
  const fit = fitPlsDa(kernels, training.views[view], outcome.target, all, count);
  const onScores = kernels.combineRows(transposed(fit.loadings), fit.directions);
  const terms = range(onScores.rows).map(
    (output): FittedTerm => ({
      kind: "linear",
      view,
      output,
      coefficients: rowOf(onScores, output),
    }),
  );
  const offsets = fit.shares.map((share, c) => share - dot(rowOf(onScores, c), fit.means));
  return runOfSums(1, offsets, terms);
}
