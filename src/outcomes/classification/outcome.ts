// A response that is a class. Its errors are each class's indicator less its probability, so their
// squares add up to the Brier score, and the weights are the same problem on rows × classes errors.

import { describeEnsemble } from "../../averaging/ensemble";
import { type Folds, foldStart, rowsOfFold, rowsOutside, unitsOf } from "../../averaging/folds";
import type { HeldOut } from "../../averaging/learner";
import type { CrossValidated, Mixture, Weighable } from "../../averaging/objective";
import { targetLess } from "../../averaging/target";
import { leastSquaresWeighers } from "../../averaging/weightings";
import {
  columnSquares,
  createMatrix,
  type Matrix,
  mapEntries,
  selectColumns,
} from "../../core/matrix";
import { between, dot, mean, range } from "../../core/statistics";
import { dividedBy } from "../../core/vector";
import { percent } from "../../core/wording";
import { classSizes, type Labelled } from "../../dataset/classes";
import { failedScans } from "../../diagnostics/mistakes/failed-scans";
import type { Suspicion } from "../../diagnostics/outliers";
import { type ClassScores, scoreClasses } from "../../metrics/classification";
import type { Weighed } from "../../model/describe";
import { likeliestClasses } from "../../model/members";
import type { Uncertainty } from "../../model/types";
import type { Settings } from "../../options/fit-options";
import type { Training } from "../../pca/training";
import { samplesIn } from "../../samples/in-groups";
import { sortedSizes } from "../error-sizes";
import type { Outcome } from "../outcome";
import { tunePlsDa } from "./baseline";
import { classWarnings, likelyMislabelled, trustedRows, withoutMarks } from "./diagnose";
import { withClassSpaces } from "./domain";
import { classSums } from "./predictor";
import { classLosses } from "./scoring";
import { fitTempering, temperRow } from "./tempering";

const FINEST = 2 ** 40;

/** The same folds, with each row standing for one error of each class. */
function foldsOfErrors({ order, ends, units }: Folds, classes: number): Folds {
  return {
    order: new Int32Array(order.length * classes).map(
      (_, at) => order[Math.floor(at / classes)] * classes + (at % classes),
    ),
    ends: ends.map((end) => end * classes),
    units,
  };
}

/** Places in a matrix of rows, in the folds' order, by classes: where a fit lacked the class. */
function unseenPlaces(labelled: Labelled, folds: Folds): number[] {
  const count = labelled.names.length;
  const sizes = classSizes(labelled);
  return range(folds.ends.length).flatMap((fold) => {
    const left = [...sizes];
    // Where two partitions are stacked, only a row's first place is from the fit without the fold.
    const held = new Set(rowsOfFold(folds, fold));
    for (const row of held) left[labelled.ofRow[row]]--;
    const positions = between(foldStart(folds, fold), foldStart(folds, fold) + held.size);
    return range(count)
      .filter((c) => left[c] === 0)
      .flatMap((c) => positions.map((position) => position * count + c));
  });
}

export function classOutcome(training: Training, classes: Labelled, settings: Settings): Outcome {
  const { rows, response } = training;
  const count = classes.names.length;
  const target = createMatrix(rows, count);
  for (const [row, own] of classes.ofRow.entries()) target.values[row * count + own] = 1;
  const logShares = Float64Array.from(classSizes(classes), (size) => Math.log(size / rows));
  // The share of the probability that is spread evenly, so that none is 0 or 1.
  const doubt = 1 / (rows + 1);

  function weighable({ folds, errors: ofOutputs }: HeldOut): Weighable {
    const { order } = folds;
    const truth = order.map((row) => classes.ofRow[row]);
    const unseen = unseenPlaces(classes, folds);
    const errors = createMatrix(order.length * count, ofOutputs.columns / count);
    const p = new Float64Array(count);
    const temperings = range(errors.columns).map((m) => {
      const mine = selectColumns(ofOutputs, between(m * count, (m + 1) * count));
      const guesses = { outputs: targetLess(target, order, mine), truth, logShares, doubt };
      for (const at of unseen) guesses.outputs.values[at] = -Infinity;
      const { tempering, without } = fitTempering(guesses, folds.ends);
      // A fold's rows have no say in their own tempering, or a lucky candidate would seem sure.
      for (let row = 0, fold = 0; row < order.length; row++) {
        while (row >= folds.ends[fold]) fold++;
        temperRow(guesses, without[fold], row, p);
        for (let c = 0; c < count; c++) {
          const probability = (1 - doubt) * p[c] + doubt / count;
          errors.values[(row * count + c) * errors.columns + m] =
            Number(c === truth[row]) - probability;
        }
      }
      return tempering;
    });
    return { folds: foldsOfErrors(folds, count), errors, goodness: [], temperings };
  }

  function probabilities(errors: Float64Array): Matrix {
    const exact = targetLess(target, rowsOutside(rows), { rows, columns: count, values: errors });
    // The own class's has other rounding than the rest, which must not settle a tie.
    return mapEntries(exact, (p) => Math.round(p * FINEST) / FINEST);
  }

  function uncertainty({ errors }: CrossValidated): Uncertainty {
    const groups = samplesIn(training);
    const misses = response.measured.map((place, row) => errors[row * count + place]);
    const byClass = range(count).map((c) => {
      const isOwn = (_: number, row: number): boolean => classes.ofRow[row] === c;
      return sortedSizes(misses.filter(isOwn), groups?.filter(isOwn));
    });
    return {
      rows: unitsOf({ rows, groups }),
      link: "identity",
      errors: sortedSizes(misses, groups),
      byClass,
    };
  }

  const errorsAlone = ({ errors }: HeldOut): Float64Array => dividedBy(columnSquares(errors), rows);
  const score = (errors: Float64Array): ClassScores => scoreClasses(classes, probabilities(errors));
  const suspicion = (errors: Float64Array): Suspicion =>
    likelyMislabelled(training, classes, probabilities(errors));

  function summarizeCandidates({ ensemble, heldOut, weights }: Mixture): Weighed {
    const { bases, candidates } = describeEnsemble(ensemble);
    const briers = errorsAlone(heldOut);
    return {
      bases,
      candidates: candidates.map((one, m) => ({ ...one, cvBrier: briers[m], weight: weights[m] })),
    };
  }

  return {
    target,
    // Most errors are all but 0, so Huber's loss would be the absolute one, and not Brier's.
    weighers: leastSquaresWeighers(settings.candidates === "auto", 1),
    weighable,
    rootLoss: (errors) => Math.sqrt(dot(errors, errors) / rows),
    parts: (mixture) => ({ sums: classSums(mixture, logShares, doubt) }),
    lessBiases: (errors) => ({ errors }),
    errorsAlone,
    summarizeCandidates,
    predictions: (errors) => likeliestClasses(probabilities(errors)),
    score,
    headline: {
      name: "accuracy",
      of(errors, some = range(rows)) {
        const predicted = likeliestClasses(probabilities(errors));
        return percent(
          mean(Array.from(some, (row) => Number(predicted[row] === classes.ofRow[row]))),
        );
      },
    },
    summarize: () => ({}),
    filledValues: () => response.measured,
    uncertainty,
    complete(common, round) {
      const { kernels, folds, errors } = round;
      const trusted = trustedRows(classes, suspicion(errors));
      const classified = { kernels, training, classes, target, folds, trusted };
      const weighed = summarizeCandidates(round);
      return withClassSpaces(
        common,
        classified,
        round.pcaModels(),
        weighed,
        probabilities((round.across ?? round).errors),
      );
    },

    // A wrong class is no sign of a failed scan, so those are judged by their curves alone.
    failedScans: (curve, pca) => withoutMarks(classes, failedScans(curve, pca)),
    miscodings: () => [],
    wrongValues: () => new Map(),
    suspicion,
    warnings: (errors) => classWarnings(training, classes, score(errors)),

    baseline: (kernels, preprocessings, folds) => tunePlsDa(kernels, preprocessings, target, folds),
    lossesAt: (...given) => classLosses(response.name, classes.names, ...given),
  };
}
