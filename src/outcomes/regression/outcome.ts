// A response that is a number: squared errors, and intervals from their sizes.

import { criterionScores } from "../../averaging/criteria";
import { describeEnsemble, weightedTerms } from "../../averaging/ensemble";
import { unitsOf } from "../../averaging/folds";
import type { HeldOut } from "../../averaging/learner";
import type { CrossValidated, Mixture } from "../../averaging/objective";
import { leastSquaresWeighers } from "../../averaging/weightings";
import { mean, robustSpread } from "../../core/statistics";
import { rounded } from "../../core/wording";
import { findColumn, readNumbers } from "../../dataset/columns";
import { findCurves } from "../../dataset/curves";
import { centred, numbersOf, type Scalar } from "../../dataset/scalars";
import { spanOf } from "../../diagnostics/domain";
import { failedScans } from "../../diagnostics/mistakes/failed-scans";
import {
  contradiction,
  inOtherUnits,
  notAnalysed,
} from "../../diagnostics/mistakes/miscoded-values";
import { type Judge, judgedSamples, judgesOf } from "../../diagnostics/mistakes/panel";
import { wrongValues } from "../../diagnostics/mistakes/wrong-values";
import { type ErrorScores, scoreErrors } from "../../metrics/regression";
import type { Weighed } from "../../model/describe";
import { predictRows } from "../../model/predict-rows";
import type { Uncertainty } from "../../model/types";
import type { Settings } from "../../options/fit-options";
import type { Training } from "../../pca/training";
import { samplesIn } from "../../samples/in-groups";
import { sortedSizes } from "../error-sizes";
import type { Findings, Outcome } from "../outcome";
import { tunePls } from "./baseline";
import { type Feature, findErrorScale } from "./error-scale";
import { scaleOf } from "./scale";
import { noSkill, serialErrors } from "./warnings";

/** The scalars that errors are tried against. */
const MOST_FEATURES = 10;
/** An error is outlying at this many robust standard deviations. */
const OUTLYING_ERROR = 4;

export function numberOutcome(training: Training, { transform, split }: Settings): Outcome {
  const { rows, response } = training;
  const { measured } = response;
  const scale = scaleOf(training, transform ?? "identity");
  const { link, target, offset, responseError } = scale;
  const predictions = (errors: Float64Array): Float64Array =>
    measured.map((value, row) => value - responseError(errors[row], row));
  const { centre, values: deviations } = centred(response.name, measured.slice());

  /** About the mean, so that a large level takes no digits from the errors. */
  function score(errors: Float64Array): ErrorScores {
    const predicted = deviations.map((value, row) => value - responseError(errors[row], row));
    return scoreErrors(predicted, deviations);
  }

  /** Errors at the level of rounding follow no pattern that matters. */
  function areRounding(errors: Float64Array): boolean {
    return mean(errors.map(Math.abs)) < 1e-7 * mean(target.values.map(Math.abs));
  }

  function errorsAlone({ folds, errors: { columns, values } }: HeldOut): Float64Array {
    const squares = new Float64Array(columns);
    for (const [at, row] of folds.order.entries()) {
      for (let m = 0; m < columns; m++)
        squares[m] += responseError(values[at * columns + m], row) ** 2;
    }
    return squares.map((total) => Math.sqrt(total / rows));
  }

  function summarizeCandidates({ ensemble, heldOut, weights }: Mixture): Weighed {
    const { goodness } = ensemble;
    const aic = goodness && criterionScores("aic", rows, goodness);
    const bic = goodness && criterionScores("bic", rows, goodness);
    const cvRmse = errorsAlone(heldOut);
    const { bases, candidates } = describeEnsemble(ensemble);
    return {
      bases,
      candidates: candidates.map((candidate, m) => ({
        ...candidate,
        aic: aic?.[m] ?? null,
        bic: bic?.[m] ?? null,
        cvRmse: cvRmse[m],
        weight: weights[m],
      })),
    };
  }

  function uncertainty(errors: Float64Array, scalars: readonly Scalar[]): Uncertainty {
    const features: Feature[] = [
      { scalar: null, values: target.values.map((value, row) => offset + value - errors[row]) },
      ...scalars
        .slice(0, MOST_FEATURES)
        .map((scalar) => ({ scalar: scalar.name, values: numbersOf(scalar) })),
    ];
    const groups = samplesIn(training);
    const sizes = errors.map(Math.abs);
    const varying = findErrorScale(features, sizes, groups);
    return {
      rows: unitsOf({ rows, groups }),
      link,
      errors: sortedSizes(sizes, groups),
      ...(varying && { scale: varying }),
    };
  }

  function findWrongValues({ ensemble, heldOut, weights, errors }: CrossValidated): Findings {
    const judged = { values: target.values, errors, zero: link === "log" ? Infinity : -offset };
    const judges = (): Judge[] => judgesOf(ensemble, heldOut, weights);
    const found = wrongValues(judgedSamples(training), judged, judges).flatMap(
      ({ sample, error }) =>
        sample.map((row): [number, string] => [
          row,
          contradiction(measured[row], measured[row] - responseError(error, row)),
        ]),
    );
    return new Map(found);
  }

  return {
    target,
    weighers: leastSquaresWeighers(),
    weighable: (heldOut) => heldOut,
    rootLoss: (errors) => score(errors).rmse,
    sums: ({ ensemble, weights }) => [
      { weight: 1, link, offset, terms: weightedTerms(ensemble, weights) },
    ],
    errorsAlone,
    summarizeCandidates,
    predictions,
    score,
    headline: { name: "RMSE", of: (...both) => rounded(scoreErrors(...both).rmse, 3) },
    uncertainty,
    complete: (common) => ({
      ...common,
      support: { response: spanOf(measured), ...common.support },
    }),

    failedScans: (curve, pca, errors) => failedScans(curve, pca, target.values, errors),
    miscodings: (errors, most) => [
      ...notAnalysed(
        measured,
        predictions(errors),
        judgedSamples(training).map(([row]) => row),
      ),
      ...inOtherUnits(measured, most),
    ],
    wrongValues: findWrongValues,
    suspicion: (errors) => ({
      values: errors.map(Math.abs),
      limit: areRounding(errors) ? Infinity : OUTLYING_ERROR * robustSpread(errors),
      reasonFor: (row) =>
        `measured ${rounded(Math.abs(responseError(errors[row], row)), 3)} ` +
        `${errors[row] > 0 ? "above" : "below"} its prediction`,
    }),
    warnings: (errors) => [
      ...(areRounding(errors) ? [] : serialErrors(training, split, target, errors)),
      ...noSkill(training, score(errors)),
    ],

    // A poor scale would flatter what PLS is compared with, so it gets the better of the two.
    baseline: (kernels, preprocessings, folds) =>
      tunePls(
        kernels,
        preprocessings,
        transform ? [scaleOf(training, "identity"), scale] : [scale],
        folds,
      ),
    lossesAt(data, places) {
      const column = findColumn(data, response.name, findCurves(data)[0].rows);
      const truth = readNumbers(column, response.name, places);
      const ofMean = truth.map((value) => centre - value);
      return (predictor) => ({
        errors: predictRows(predictor, data, places).prediction.map((value, i) => value - truth[i]),
        ofMean,
      });
    },
  };
}
