import type { Kernels } from "../../../bindings/kernels";
import type { Matrix } from "../../../bindings/matrix";
import { plusDiagonal, rowOf, rowRange, selectColumns, selectRows } from "../../../bindings/matrix";
import { inRuns, rowsOfFold, rowsOutside } from "../../averaging/folds";
import { median, quantile, range } from "../../base/statistics";
import type { View } from "../../curves/views";
import type { Labelled } from "../../data/classes";
import type { ClassMoments } from "../../learners/discriminant/moments";
import { classTotals, momentsWithout } from "../../learners/discriminant/moments";
import type { ClassOutcome } from "../../outcomes/classes";
import { squaredDistance } from "../../predictor/class-space";
import type { ClassSpace } from "../../predictor/types";
import type { Round } from "../round";
import { limitOf } from "../support";

// The scores in which a new curve is set beside each class, and how far from a class it may lie.
// The limits come from held-out distances, as those of T² and Q do.

const MOST_SCORES = 20;
const ROWS_PER_SCORE = 4;
/** In shares of a score's variance. */
const LEAST_VARIANCE = 1e-6;
/** A class's spread is drawn towards that of all, as if by this many more rows. */
const PRIOR_ROWS = 5;
const MOST_FOLDS = 10;

export interface LearnedSpace {
  readonly space: ClassSpace;
  /** Of the training rows. */
  readonly scores: Matrix;
}

function whiteningOf(kernels: Kernels, { covariance }: ClassMoments): Matrix {
  const whitening = kernels.whitening(plusDiagonal(covariance, LEAST_VARIANCE));
  if (!whitening) throw new Error("The covariance within the classes is not positive definite.");
  return whitening;
}

function limitsOf(distances: Float64Array, classes: Labelled): number[] {
  const usual = Math.max(median(distances), LEAST_VARIANCE);
  const spreads = classes.names.map((_, c) => {
    const own = distances.filter((_, row) => classes.ofRow[row] === c);
    return (own.length * median(own) + PRIOR_ROWS * usual) / (own.length + PRIOR_ROWS);
  });
  const relative = distances.map((distance, row) => distance / spreads[classes.ofRow[row]]);
  const mostRows = quantile(relative.toSorted(), 0.9) || 1;
  const farness = relative.map((value) => value / mostRows);
  return spreads.map((spread) => spread * limitOf(relative, farness, 1));
}

export function learnClassSpace(
  { problem: { kernels, training, outcome }, folds: all }: Round<ClassOutcome>,
  view: View,
): LearnedSpace {
  const { target, classes } = outcome;
  const freedom = all.units - classes.names.length;
  const most = Math.min(MOST_SCORES, view.scores.columns, Math.floor(freedom / ROWS_PER_SCORE));
  const size = Math.max(most, Math.min(2, view.scores.columns));
  const scores = selectColumns(view.scores, range(size));
  const totals = classTotals(kernels, target, rowsOutside(training.rows), (rows) =>
    selectRows(scores, rows),
  );

  const distances = new Float64Array(training.rows);
  const folds = inRuns(all, MOST_FOLDS);
  for (const fold of folds.ends.keys()) {
    const held = rowsOfFold(folds, fold).toSorted();
    const ofHeld = selectRows(scores, held);
    const moments = momentsWithout(kernels, totals, target, held, ofHeld);
    const whitening = whiteningOf(kernels, moments);
    const [points, centres] = [ofHeld, moments.means].map((rows) =>
      kernels.project(rows, whitening),
    );
    held.forEach((row, i) => {
      distances[row] = squaredDistance(rowOf(points, i), rowOf(centres, classes.ofRow[row]));
    });
  }

  const moments = momentsWithout(kernels, totals, target);
  const whitening = whiteningOf(kernels, moments);
  const apart = kernels.project(moments.means, whitening);
  const { vectors } = kernels.eigen(kernels.crossProducts(apart, kernels.columnMeans(apart)), size);
  const axes = kernels.combineRows(vectors, whitening);
  const space = {
    view: {
      curve: view.curve,
      steps: [...view.steps],
      mean: view.mean,
      names: range(size).map((k) => `axis ${k + 1}`),
      directions: kernels.combineRows(axes, rowRange(view.directions, 0, size)),
    },
    centres: kernels.project(moments.means, axes),
    limits: limitsOf(distances, classes),
  };
  return { space, scores: kernels.project(scores, axes) };
}
