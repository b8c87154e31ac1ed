// The last stage of a fit of classes.

import { describeEnsemble } from "../../averaging/ensemble";
import type { HeldOut } from "../../averaging/learner";
import type { Matrix } from "../../core/matrix";
import { columnSquares, matrixFromRows, rowOf, selectColumns, selectRows } from "../../core/matrix";
import { median, range } from "../../core/statistics";
import { percent } from "../../core/wording";
import type { Labelled } from "../../dataset/classes";
import type { Data } from "../../dataset/data";
import { commonParts, finishModel } from "../../fit/assemble";
import { commonSummary, errorMethod } from "../../fit/build-summary";
import type { Fitting } from "../../fit/fitting";
import type { Problem } from "../../fit/problem";
import { recordedRows } from "../../fit/record-training";
import type { Round } from "../../fit/round";
import type { Vetted } from "../../fit/set-aside";
import { curvesOfModel, shapesOf } from "../../fit/shapes";
import { scoreClasses } from "../../metrics/classification";
import type { ClassModel, ClassRecord } from "../../model/format/model";
import { likeliestClasses } from "../../model/members";
import type { ClassSummary } from "../../model/summary";
import type { Distances } from "../../pca/distances";
import { classWarnings, likelyMislabelled, trustedRows } from "./diagnose";
import type { ClassOutcome } from "./outcome";
import { classPredictor } from "./predictor";
import { learnClassSpaces } from "./space";

/** In times the median distance of its own class. */
const FAR_FOR_CLASS = 2;

function errorOfRound(round: Round<ClassOutcome>): ClassSummary["error"] {
  const { classes, probabilities } = round.problem.outcome;
  return { ...scoreClasses(classes, probabilities(round.errors)), method: errorMethod(round) };
}

export function summarizeClassCandidates(
  { ensemble }: Fitting<ClassOutcome>,
  heldOut: HeldOut,
  weights: Float64Array,
): Pick<ClassSummary, "bases" | "candidates"> {
  const { bases, candidates } = describeEnsemble(ensemble);
  const squares = columnSquares(heldOut.errors);
  return {
    bases,
    candidates: candidates.map((candidate, m) => ({
      ...candidate,
      cvBrier: squares[m] / ensemble.rows,
      weight: weights[m],
    })),
  };
}

/** A small class that lies apart is far from the curves of all, and its rows are still not to be flagged. */
function limitsForAllClasses(
  limits: Distances<number>,
  distances: Distances,
  { names, ofRow }: Labelled,
): Distances<number> {
  function raised(name: keyof Distances): number {
    const values = distances[name];
    const ofClasses = names.map((_, c) => values.filter((_, row) => ofRow[row] === c));
    const farthest = Math.max(...ofClasses.filter(({ length }) => length > 1).map(median));
    return Math.max(limits[name], FAR_FOR_CLASS * farthest);
  }
  return { t2: raised("t2"), q: raised("q"), spike: raised("spike") };
}

function recordClasses(
  { kernels, training, outcome }: Problem<ClassOutcome>,
  probabilities: Matrix,
  scores: Matrix,
): ClassRecord {
  const rows = recordedRows(training);
  const { names, ofRow } = outcome.classes;
  const [{ values }] = training.curves;
  const meanOf = (c: number): Float64Array =>
    kernels.columnMeans(
      selectRows(
        values,
        range(training.rows).filter((row) => ofRow[row] === c),
      ),
    );
  return {
    confidence: Float64Array.from(rows, (row) => Math.max(...rowOf(probabilities, row))),
    scores: selectColumns(selectRows(scores, rows), [0, Math.min(1, scores.columns - 1)]),
    means: matrixFromRows(range(names.length).map(meanOf), values.columns),
  };
}

export function assembleClasses(data: Data, vetted: Vetted<ClassOutcome>): ClassModel {
  const { first, last } = vetted;
  const { problem, fitting, heldOut, weights, errors } = last;
  const { training, outcome } = problem;
  const probabilities = outcome.probabilities(errors);
  const error = errorOfRound(last);
  const suspicion = likelyMislabelled(problem, probabilities);
  const { findings, ...parts } = commonParts(data, vetted, {
    predictor: classPredictor(fitting, heldOut, weights, curvesOfModel(problem)),
    suspicion,
    warnings: classWarnings(problem, error),
    heldOut: likeliestClasses(probabilities),
    costOfSetAside: (them) =>
      `Without ${them} the accuracy is ${percent(error.accuracy)}, and with ${them} ${percent(errorOfRound(first).accuracy)}.`,
  });
  const weighed = summarizeClassCandidates(fitting, heldOut, weights);
  const common = commonSummary(last, weighed);
  const trusted = trustedRows(outcome.classes, suspicion);
  const learned = training.curves.map((_, curve) =>
    learnClassSpaces(last, curve, weighed, trusted),
  );
  const curves = parts.support.curves.map((limits, curve) => ({
    ...limits,
    limits: limitsForAllClasses(limits.limits, shapesOf(problem)[curve].distances, outcome.classes),
    spaces: learned[curve].map(({ space }) => space),
  }));
  const classes = recordClasses(problem, probabilities, learned[0][0].scores);
  return finishModel({
    ...parts,
    support: { ...parts.support, curves },
    training: { ...parts.training, classes },
    uncertainty: outcome.uncertainty(errors),
    summary: {
      ...common,
      options: { ...common.options, classes: true },
      error,
      ...(findings.setAside && { errorWithAll: errorOfRound(first) }),
      ...findings,
      ...weighed,
    },
  });
}
