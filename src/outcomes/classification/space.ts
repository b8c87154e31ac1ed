// Scores in which a new curve is set beside each class, and how far from a class it may lie.
// The limits come from held-out distances, as those of T² and Q do.

import type { Kernels } from "../../../bindings/kernels";
import { type Folds, inRuns, rowsOfFold } from "../../averaging/folds";
import type { Target } from "../../averaging/target";
import type { Matrix } from "../../core/matrix";
import { plusDiagonal, rowOf, rowRange, selectColumns, selectRows } from "../../core/matrix";
import { LARGEST_VALUE } from "../../core/numbers";
import { median, quantile, range } from "../../core/statistics";
import type { Labelled } from "../../dataset/classes";
import { limitOf } from "../../diagnostics/domain";
import type { ClassMoments } from "../../learners/discriminant/moments";
import { classTotals, momentsWithout } from "../../learners/discriminant/moments";
import { squaredDistance } from "../../model/class-space";
import { errorAlone, type Weighed } from "../../model/describe";
import type { ClassSpace } from "../../model/types";
import type { Preprocessing } from "../../pca/scores";
import type { Training } from "../../pca/training";

const MOST_SCORES = 20;
const ROWS_PER_SCORE = 4;
/** In shares of a score's variance. */
const LEAST_VARIANCE = 1e-6;
/** A class's spread is drawn towards that of all, as if by this many more rows. */
const PRIOR_ROWS = 5;
const MOST_FOLDS = 10;
/** A sample is not between two classes until it is this share of the way. */
const NEAR_CENTRE = 0.1;
const FEW_ROWS = 15;
const SMALL_CLASS_MARGIN = 1.5;

interface Recipe {
  readonly preprocessing: Preprocessing;
  /** Added to the variance within the classes of each leading component that is used. */
  readonly ridge: Float64Array;
  readonly axes: number;
  /** No limit is below this share of the squared distance to the nearest other class. */
  readonly leastShare: number;
}

/** What the spaces are learned from. */
export interface Classified {
  readonly kernels: Kernels;
  readonly training: Training;
  readonly classes: Labelled;
  readonly target: Target;
  readonly folds: Folds;
  /** The rows that are not likely to be mislabelled. */
  readonly trusted: Int32Array;
}

export interface LearnedSpace {
  readonly space: ClassSpace;
  /** Of the training rows. */
  readonly scores: Matrix;
}

/** Directions with unit variance within the classes. The first sets them farthest apart. */
function axesOf(kernels: Kernels, moments: ClassMoments, { ridge, axes }: Recipe): Matrix {
  const whitening = kernels.whitening(plusDiagonal(moments.covariance, ridge));
  if (!whitening) throw new Error("The covariance within the classes is not positive definite.");
  const apart = kernels.project(moments.means, whitening);
  const { vectors } = kernels.eigen(kernels.crossProducts(apart, kernels.columnMeans(apart)), axes);
  return kernels.combineRows(vectors, whitening);
}

/** `byRow` has the held-out distances of the rows whose fold's fit had their class. */
function limitsOf(byRow: ReadonlyMap<number, number>, classes: Labelled): number[] {
  if (byRow.size === 0) return classes.names.map(() => LARGEST_VALUE);
  const distances = Float64Array.from(byRow.values());
  const owners = Array.from(byRow.keys(), (row) => classes.ofRow[row]);
  const usual = Math.max(median(distances), LEAST_VARIANCE);
  const spreads = classes.names.map((_, c) => {
    const own = distances.filter((_, i) => owners[i] === c);
    return (own.length * (median(own) || 0) + PRIOR_ROWS * usual) / (own.length + PRIOR_ROWS);
  });
  const relative = distances.map((distance, i) => distance / spreads[owners[i]]);
  const mostRows = quantile(relative.toSorted(), 0.9) || 1;
  const farness = relative.map((value) => value / mostRows);
  const limit = limitOf(relative, farness, 1);
  return spreads.map((spread, c) => {
    // The quantile of all rows hardly hears a small class, whose own rows must still pass.
    const own = distances.filter((_, i) => owners[i] === c);
    return Math.max(
      spread * limit,
      own.length < FEW_ROWS ? SMALL_CLASS_MARGIN * Math.max(0, ...own) : 0,
    );
  });
}

function learnSpace(
  { kernels, classes, target, folds: all, trusted }: Classified,
  recipe: Recipe,
): LearnedSpace {
  const { preprocessing, ridge } = recipe;
  const scores = selectColumns(preprocessing.scores, range(ridge.length));
  const totals = classTotals(kernels, target, trusted, (rows) => selectRows(scores, rows));

  const isTrusted = new Set(trusted);
  const distances = new Map<number, number>();
  const folds = inRuns(all, MOST_FOLDS);
  for (const fold of folds.ends.keys()) {
    const held = rowsOfFold(folds, fold).filter((row) => isTrusted.has(row));
    if (held.length === 0) continue;
    const ofHeld = selectRows(scores, held);
    const moments = momentsWithout(kernels, totals, target, held, ofHeld);
    const axes = axesOf(kernels, moments, recipe);
    const [points, centres] = [ofHeld, moments.means].map((rows) => kernels.project(rows, axes));
    held.forEach((row, i) => {
      const own = classes.ofRow[row];
      if (moments.sizes[own] > 0)
        distances.set(row, squaredDistance(rowOf(points, i), rowOf(centres, own)));
    });
  }

  const moments = momentsWithout(kernels, totals, target);
  const axes = axesOf(kernels, moments, recipe);
  const centres = kernels.project(moments.means, axes);
  const nearestTo = (c: number): number =>
    Math.min(
      ...range(centres.rows).map((other) =>
        other === c ? Infinity : squaredDistance(rowOf(centres, c), rowOf(centres, other)),
      ),
    );
  const space = {
    view: {
      curve: preprocessing.curve,
      steps: [...preprocessing.steps],
      mean: preprocessing.mean,
      names: range(axes.rows).map((k) => `axis ${k + 1}`),
      directions: kernels.combineRows(axes, rowRange(preprocessing.directions, 0, ridge.length)),
    },
    centres,
    limits: limitsOf(distances, classes).map((limit, c) =>
      Math.max(limit, recipe.leastShare * nearestTo(c)),
    ),
  };
  return { space, scores: kernels.project(scores, axes) };
}

/**
 * Two spaces for a curve, in the preprocessing of its best discriminant analysis. The leading components
 * show a sample that lies outside the classes, and that analysis one that lies between them.
 */
export function learnClassSpaces(
  classified: Classified,
  curve: number,
  { bases, candidates }: Weighed,
): LearnedSpace[] {
  const { training, classes, folds } = classified;
  const [best] = candidates
    .filter((one) => one.form === "discriminant" && !one.bases)
    .filter(({ basis }) => bases[basis].curve === training.curves[curve].name)
    .sort((a, b) => errorAlone(a) - errorAlone(b));
  const ofCurve = training.preprocessings.filter((preprocessing) => preprocessing.curve === curve);
  const steps = best ? bases[best.basis].preprocess.join() : undefined;
  const preprocessing = ofCurve.find(({ preprocess }) => preprocess.join() === steps) ?? ofCurve[0];

  const count = classes.names.length;
  const affordable = Math.max(2, Math.floor((folds.units - count) / ROWS_PER_SCORE));
  const leading = Math.min(MOST_SCORES, preprocessing.scores.columns, affordable);
  const recipes = [
    {
      preprocessing,
      ridge: new Float64Array(leading).fill(LEAST_VARIANCE),
      axes: leading,
      leastShare: 0,
    },
  ];
  if (best) {
    const shares = preprocessing.explained.slice(0, best.components.length);
    const ridge = shares.map((share) => LEAST_VARIANCE + (best.tau ?? 0) / share);
    recipes.push({
      preprocessing,
      ridge,
      axes: Math.min(count - 1, ridge.length, MOST_SCORES),
      leastShare: NEAR_CENTRE ** 2,
    });
  }
  return recipes.map((recipe) => learnSpace(classified, recipe));
}
