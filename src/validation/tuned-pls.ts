// The baseline that users have today: PLS on one of six views, with 1 to 25 components, both
// chosen by 10-fold cross-validation. It uses no scalars, and weighs all grid points alike.
import type { Kernels } from "../../bindings/kernels";
import { asRow, rowRange, selectRows, toRows } from "../../bindings/matrix";
import { viewsThatWork } from "../averaging/auto-views";
import { cutFolds, type Folds, rowsOfFold, rowsOutside } from "../averaging/folds";
import { preprocessed } from "../averaging/learn-views";
import { dot } from "../base/statistics";
import { fitPls } from "../curves/scores";
import { decompose, type View } from "../curves/views";
import type { Training } from "../curves/whole-curve";
import { curvesForTrial, type Fitting } from "../model/fitting";
import type { Predictor } from "../model/types";

const MOST_COMPONENTS = 25;
const WINDOW = 15;
/** PLS is exact within this many principal components, and next to exact past them. */
const LARGEST_SPAN = 400;

function sixViews(points: number): string[][] {
  const window = Math.min(WINDOW, points - 1 + (points % 2));
  const filters = window < 3 ? [[]] : [[], [`sg:${window}:2:1`], [`sg:${window}:2:2`]];
  return [...filters, ...filters.map((filter) => ["snv", ...filter])];
}

export function plsViews({ kernels, settings, plan: { training } }: Fitting): View[] {
  return training.curves.flatMap((_, index) => {
    const curve = preprocessed(kernels, training, index, settings.preprocess);
    const wanted = { count: LARGEST_SPAN, least: 1e-15, weights: curve.grid.map(() => 1) };
    return viewsThatWork(kernels, curve, sixViews(curve.grid.length), training.kept, [], (stage) =>
      decompose(kernels, stage, wanted),
    );
  });
}

/** The sum of squared held-out errors, for each number of components. */
function squaredErrors(
  kernels: Kernels,
  { rows, response }: Training,
  view: View,
  folds: Folds,
): Float64Array {
  const count = Math.min(MOST_COMPONENTS, view.scores.columns);
  const squares = new Float64Array(count);
  folds.ends.forEach((_, fold) => {
    const held = rowsOfFold(folds, fold);
    const { directions, coefficients, means } = fitPls(
      kernels,
      view,
      response.values,
      rowsOutside(rows, held),
      count,
    );
    const scores = kernels.project(
      selectRows(view.scores, held),
      directions,
      means.subarray(0, -1),
    );
    held.forEach((row, i) => {
      let error = response.values[row] - means[means.length - 1];
      for (let k = 0; k < count; k++) {
        error -= coefficients[k] * scores.values[i * count + k];
        squares[k] += error * error;
      }
    });
  });
  return squares;
}

export function plsPredictor(fitting: Fitting, view: View, count: number): Predictor {
  const {
    kernels,
    plan: { training },
  } = fitting;
  const { rows, response } = training;
  const { directions, coefficients, means } = fitPls(
    kernels,
    view,
    response.values,
    rowsOutside(rows),
    count,
  );
  const onScores = kernels.combineRows(asRow(coefficients), rowRange(directions, 0, count));
  return {
    response: response.name,
    intercept: response.centre + means[means.length - 1] - dot(onScores.values, means),
    scalars: [],
    curves: curvesForTrial(fitting),
    views: [
      {
        curve: view.curve,
        steps: [...view.steps],
        mean: Array.from(view.mean),
        names: ["PLS prediction"],
        directions: toRows(kernels.combineRows(onScores, view.directions)),
        terms: [{ kind: "linear", score: 0 }],
      },
    ],
  };
}

export function tunePls(fitting: Fitting, views: readonly View[], seed: number): Predictor {
  const {
    kernels,
    settings,
    plan: { training },
  } = fitting;
  const folds = cutFolds(training, { split: settings.split, seed });
  const tried = views.flatMap((view) =>
    Array.from(squaredErrors(kernels, training, view, folds), (squares, k) => ({
      view,
      count: k + 1,
      squares,
    })),
  );
  const { view, count } = tried.reduce((best, next) => (next.squares < best.squares ? next : best));
  return plsPredictor(fitting, view, count);
}
