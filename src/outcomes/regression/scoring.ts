// A model of a number, on rows whose value is known.

import type { Warning } from "../../core/errors";
import { mean } from "../../core/statistics";
import {
  type Censored,
  countCensored,
  isScored,
  limitIn,
  referenceIn,
  writeLimit,
} from "../../dataset/censored";
import { looksLikeClasses } from "../../dataset/classes";
import type { Data } from "../../dataset/data";
import { type Measured, readMeasured } from "../../dataset/known-response";
import { meanOf } from "../../dataset/repeats";
import { scoreMethods } from "../../metrics/method-errors";
import { type ErrorScores, scoreErrors } from "../../metrics/regression";
import type { OpenModel } from "../../model/format/model";
import { predictRows } from "../../model/predict-rows";
import type { Summary } from "../../model/summary";
import { predictSome } from "../../predict/predict";
import { sampleMeans } from "../../samples/samples";
import type { Evaluated, EvaluateOptions, Scoring } from "../outcome";
import { testSamples, toBeScored } from "../test-samples";
import { type FiguresOfMerit, figuresOverRange, repeatabilityOf } from "./figures-of-merit";
import { trainingRowWarnings, type Verdict, verdictOf } from "./verdict";
import { suspectZeros } from "./warnings";

export interface Evaluation extends ErrorScores, Verdict, FiguresOfMerit {
  /** How many were scored. */
  rows: number;
  /** How many of those are unlike the training data. */
  flagged: number;
  /** Where some values were given only as limits. */
  censored?: Censored;
  /** With an interval: the share of rows within theirs, and the mean full width. */
  coverage?: number;
  width?: number;
  warnings: Warning[];
}

/** Where a sample's scans have limits and plain values, they combine as determinations do. */
function valuesOfSets(
  { values, limits }: Measured,
  sets: number[][],
): Pick<Measured, "values" | "limits"> {
  if (!limits) return { values: sampleMeans(values, sets) };
  const cells = sets.map((set) =>
    meanOf(set.map((i) => (limits[i] ? writeLimit(limits[i]) : values[i]))),
  );
  return {
    values: Float64Array.from(cells, (cell) => referenceIn(cell) ?? NaN),
    limits: cells.map(limitIn),
  };
}

function evaluateNumbers(
  model: OpenModel,
  data: Data,
  options: EvaluateOptions,
): Evaluated<Evaluation> {
  const known = readMeasured(data, model.predictor.response);
  const { rows, sets, scans, averaged } = toBeScored(model, data, known.rows, options.average);
  const { values, limits } = valuesOfSets(known, sets);
  const predicted = predictSome(model, data, options, scans);
  const isPredicted = (_: unknown, row: number): boolean =>
    !Number.isNaN(predicted.prediction[row]);
  const counts = (_: unknown, row: number): boolean =>
    isPredicted(_, row) && isScored(limits?.[row], predicted.prediction[row]);
  const [measured, prediction] = [values, predicted.prediction].map((all) => all.filter(counts));
  const [lower, upper] = [predicted.lower, predicted.upper].map((all) => all?.filter(counts));
  const compared = {
    rows: rows.filter(counts),
    measured,
    limits: limits?.filter(counts),
    prediction,
    lower,
    upper,
    flag: predicted.flag?.filter(counts) ?? [],
    unpredicted: values.length - values.filter(isPredicted).length,
    rightSide: values.filter(isPredicted).length - measured.length,
  };
  const figures = scoreErrors(prediction, measured);
  // A censored sample's scans show the repeatability, on whichever side they fall.
  const [allValues, allPredictions] = [values, predicted.prediction].map((all) =>
    all.filter(isPredicted),
  );
  const allLimits = limits?.filter(isPredicted);
  const samples = testSamples(model.predictor, data, rows.filter(isPredicted), {
    measured: allValues,
    limits: allLimits,
  });
  const [groups, ofScans] = averaged
    ? [averaged, predictRows(model.predictor, data).prediction]
    : [samples, allPredictions];
  const repeatability = repeatabilityOf(groups.map((set) => set.map((i) => ofScans[i])));
  const scores = {
    rows: measured.length,
    ...figures,
    ...(lower &&
      upper && {
        coverage: mean(measured.map((value, i) => Number(value >= lower[i] && value <= upper[i]))),
        width: mean(upper.map((value, i) => value - lower[i])),
      }),
    ...(allLimits && { censored: countCensored(allLimits, allPredictions) }),
    flagged: compared.flag.filter(Boolean).length,
    ...verdictOf(model, data, compared, figures, options),
    ...figuresOverRange(allPredictions, allValues, samples, figures.sep ?? 0, allLimits),
    ...(repeatability && { repeatability }),
    warnings: [...known.warnings, ...predicted.warnings, ...trainingRowWarnings(model, data)],
  };
  const outlying = new Set(scores.outliers.map(({ row }) => row - 1));
  const cellsOf = (i: number): (string | number | boolean)[] => [
    compared.limits?.[i] ? writeLimit(compared.limits[i]) : measured[i],
    prediction[i],
    prediction[i] - measured[i],
    outlying.has(compared.rows[i]),
  ];
  return { ...compared, scores, cellsOf };
}

export const NUMBER_SCORING: Scoring<Summary, Evaluation> = {
  responseWarnings: (rows) => [
    ...suspectZeros(rows),
    ...looksLikeClasses(rows.response.name, rows.response.measured),
  ],
  readKnown: readMeasured,
  evaluate: evaluateNumbers,
  scoreMethods,
};
