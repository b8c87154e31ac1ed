// A response that is a number: squared errors, and intervals from their sizes.

import type { Kernels } from "../../../bindings/kernels";
import { criterionScores } from "../../averaging/criteria";
import { describeEnsemble, weightedTerms } from "../../averaging/ensemble";
import type { HeldOut } from "../../averaging/learner";
import type { CrossValidated, Mixture } from "../../averaging/objective";
import { leastSquaresWeighers } from "../../averaging/weightings";
import { columnOf } from "../../core/matrix";
import { dot, mean, range, robustSpread } from "../../core/statistics";
import { minus, valuesAt } from "../../core/vector";
import { rounded } from "../../core/wording";
import { countCensored, isScored, limitsAt, referenceIn, writeLimit } from "../../dataset/censored";
import { findColumn } from "../../dataset/columns";
import { findCurves } from "../../dataset/curves";
import type { Scalar } from "../../dataset/scalars";
import { centred } from "../../dataset/scalars";
import { spanOf } from "../../diagnostics/domain";
import { failedScans } from "../../diagnostics/mistakes/failed-scans";
import {
  contradiction,
  inOtherUnits,
  notAnalysed,
} from "../../diagnostics/mistakes/miscoded-values";
import { type Judge, judgesOf } from "../../diagnostics/mistakes/panel";
import { wrongValues } from "../../diagnostics/mistakes/wrong-values";
import { probesOf } from "../../diagnostics/probes";
import { type ErrorScores, scoreErrors } from "../../metrics/regression";
import type { Weighed } from "../../model/describe";
import type { RowSigns } from "../../model/intervals";
import { LINKS } from "../../model/links";
import { predictRows } from "../../model/predict-rows";
import type { Uncertainty } from "../../model/types";
import type { Settings } from "../../options/fit-options";
import type { Training } from "../../pca/training";
import { judgedSamples, samplesIn } from "../../samples/in-groups";
import type { Findings, Outcome, PredictorParts } from "../outcome";
import { tunePls } from "./baseline";
import { lessBiases } from "./batch-biases";
import { filledValues, givenValues, measuredEnds, scoredRows } from "./censored";
import { detectionLimits } from "./detection";
import { boundsOf, withHandOver } from "./predictor";
import { scaleOf } from "./scale";
import { heldOutIntervals, heldOutSigns, sizesOfErrors } from "./uncertainty";
import { noSkill, serialErrors } from "./warnings";

/** An error is outlying at this many robust standard deviations. */
const OUTLYING_ERROR = 4;

export function numberOutcome(kernels: Kernels, training: Training, settings: Settings): Outcome {
  const { transform, split } = settings;
  const isAuto = settings.candidates === "auto";
  const bounds = boundsOf(training, settings);
  const { rows, response } = training;
  const { measured, limits } = response;
  const given = givenValues(training);
  const scale = scaleOf(training, transform ?? "identity");
  const { link, target, offset, responseError } = scale;
  const predictions = (errors: Float64Array): Float64Array =>
    measured.map((value, row) => value - responseError(errors[row], row));
  const { centre, values: deviations } = centred(response.name, measured.slice());

  /** About the mean, so that a large level takes no digits from the errors. */
  function scoreOf(
    errors: Float64Array,
    some: ArrayLike<number>,
    values = deviations,
  ): ErrorScores {
    const predicted = deviations.map((value, row) => value - responseError(errors[row], row));
    return scoreErrors(valuesAt(predicted, some), valuesAt(values, some));
  }

  function score(errors: Float64Array, some: ArrayLike<number> = range(rows)): ErrorScores {
    if (!limits) return scoreOf(errors, some);
    return scoreOf(errors, scoredRows(training, predictions(errors), some), minus(given, centre));
  }

  function uncertainty(round: CrossValidated, scalars: readonly Scalar[]): Uncertainty {
    const signs = signsOf(round);
    const errors = round.errors.map((error, row) =>
      limits?.[row] ? LINKS[link].toLink(given[row]) - signs.predictions[row] : error,
    );
    const scored = scoredRows(training, predictions(round.errors));
    return {
      ...sizesOfErrors(training, scored, errors, signs, scalars),
      link,
      ...(limits && { measured: measuredEnds(given, limits) }),
      ...(bounds && { bounds }),
    };
  }

  /** Errors at the level of rounding follow no pattern that matters. */
  function areRounding(errors: Float64Array): boolean {
    return mean(errors.map(Math.abs)) < 1e-7 * mean(target.values.map(Math.abs));
  }

  function errorsAlone({ folds: { order }, errors }: HeldOut): Float64Array {
    return new Float64Array(errors.columns).map((_, m) => {
      const column = columnOf(errors, m);
      const own = link === "identity" ? column : column.map((e, at) => responseError(e, order[at]));
      return Math.sqrt(dot(own, own) / rows);
    });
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

  /** The paper's candidates keep the paper's predictions. */
  function parts({ ensemble, heldOut, weights }: Parameters<Outcome["parts"]>[0]): PredictorParts {
    const own =
      isAuto && heldOut
        ? withHandOver(kernels, scale, { ensemble, heldOut, weights }, settings.linear)
        : { sums: [{ weight: 1, link, offset, terms: weightedTerms(ensemble, weights) }] };
    return { ...own, ...(bounds && (isAuto || settings.bounds) && { bounds }) };
  }

  const signsOf = (round: CrossValidated): RowSigns => heldOutSigns(training, scale, round, isAuto);

  function findWrongValues({ ensemble, heldOut, weights, errors }: CrossValidated): Findings {
    const judged = { values: target.values, errors, zero: link === "log" ? Infinity : -offset };
    const judges = (): Judge[] => judgesOf(ensemble, heldOut, weights);
    const found = wrongValues(judgedSamples(training), judged, judges).flatMap(
      ({ sample, error }) =>
        sample.map((row): [number, string] => [
          row,
          contradiction(
            limits?.[row] ? writeLimit(limits[row]) : measured[row],
            measured[row] - responseError(error, row),
          ),
        ]),
    );
    return new Map(found);
  }

  return {
    target,
    weighers: leastSquaresWeighers(isAuto),
    weighable: (heldOut) => heldOut,
    rootLoss: (errors) => scoreOf(errors, range(rows)).rmse,
    parts,
    lessBiases: (errors, batches) =>
      isAuto ? lessBiases(errors, batches, samplesIn(training)) : { errors },
    errorsAlone,
    summarizeCandidates,
    predictions,
    score,
    headline: { name: "RMSE", of: (errors, some) => rounded(score(errors, some).rmse, 3) },
    summarize: (errors, warnings) => ({
      ...(limits && { censored: countCensored(limits, predictions(errors)) }),
      ...(noSkill(training, score(errors)).length === 0 &&
        // The lowest samples are then missing.
        !warnings.some(({ code }) => code === "unquantified-response") &&
        detectionLimits(training, predictions(errors))),
    }),
    filledValues: (heldOut) => filledValues(training, link, heldOut, bounds),
    uncertainty,
    complete({ support, uncertainty: sizes, training: record }, round) {
      // A sparse curve's gaps are already in the held-out errors.
      const curves = training.curves.map(({ kind, values }, index) => ({
        ...support.curves[index],
        ...(kind === "dense" && { probes: probesOf(kernels, values) }),
      }));
      const intervals = heldOutIntervals(sizes, signsOf(round.across ?? round), record);
      return {
        uncertainty: sizes,
        support: { response: spanOf(measured), ...support, curves },
        training: { ...record, ...intervals },
      };
    },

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
    baseline: (_, preprocessings, folds) =>
      tunePls(
        kernels,
        preprocessings,
        transform ? [scaleOf(training, "identity"), scale] : [scale],
        folds,
      ),
    lossesAt(data, places) {
      const column = findColumn(data, response.name, findCurves(data)[0].rows);
      const truth = Float64Array.from(places, (row) => referenceIn(column[row]) ?? NaN);
      const censored = limitsAt(column, places);
      const errorOf = (value: number, i: number): number =>
        isScored(censored?.[i], value) ? value - truth[i] : 0;
      const ofMean = truth.map((_, i) => errorOf(centre, i));
      const isCensored = censored?.map(Boolean);
      return (predictor) => ({
        errors: predictRows(predictor, data, places).prediction.map(errorOf),
        ofMean,
        isCensored,
      });
    },
  };
}
