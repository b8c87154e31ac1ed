// The tests of ISO 12099, at the 5% level, or the user's limits in their place.

import type { Warning } from "../../core/errors";
import { fQuantile, tQuantile } from "../../core/quantiles";
import { centredProduct, dot, mean, range, standardDeviation, sum } from "../../core/statistics";
import { rounded } from "../../core/wording";
import { writeLimit } from "../../dataset/censored";
import type { Data } from "../../dataset/data";
import { namedRows } from "../../dataset/ids";
import type { ErrorScores } from "../../metrics/regression";
import { claimFor } from "../../model/batch-claim";
import type { OpenModel } from "../../model/format/model";
import type { Outlier } from "../../model/summary";
import { hasTrainingValues } from "../../model/training-values";
import { sampleMeans } from "../../samples/samples";
import type { AcceptanceLimits, Compared } from "../outcome";
import { lacksCorrelation } from "../skill";
import { testSamples } from "../test-samples";
import { type BasicVerdict, basicVerdict, LEAST_SAMPLES } from "../verdict";

const OUTLYING_SEPS = 3;
/** A range that takes a sound model's slope below this is too narrow to tell a fault. */
const LEAST_SOUND_SLOPE = 0.8;

export interface Tests {
  /** Passes if its size is at most the limit, which is `given` if it is the user's. */
  bias: { value: number; limit: number; given: boolean; passes: boolean };
  /** Of measured on predicted. Passes unless it is significantly outside `expected` to 1. */
  slope: {
    value: number | null;
    intercept: number | null;
    /** Of its difference from 1. */
    t: number | null;
    /** What a sound model has on this range of values. */
    expected: number;
    /** Not on a range too narrow to tell, nor where both limits are given. It then passes. */
    tested: boolean;
    passes: boolean;
  };
  /** Passes unless it is significantly above the model's own error, `expected`, or above a `given` limit. */
  sep: { value: number; expected: number; limit: number; given: boolean; passes: boolean };
}

export interface Verdict extends BasicVerdict {
  /** None with under three samples. */
  tests?: Tests;
  /** The rows more than 3 SEP from the bias. */
  outliers: Outlier[];
}

/**
 * A sound model's slope is 1 on values that are spread as its training values were. On a narrower
 * range, more of the predictions' spread is error, and the slope regresses towards 0.
 */
function soundSlope({ rmse, r2 }: ErrorScores, measured: Float64Array): number {
  const variance = standardDeviation(measured) ** 2;
  return Math.min(1, variance / (Math.max(0, r2 ?? 1) * variance + rmse ** 2) || 0);
}

function slopeTest(
  predicted: Float64Array,
  measured: Float64Array,
  expected: number,
  tested: boolean,
): Tests["slope"] {
  const freedom = measured.length - 2;
  const squares = centredProduct(predicted, predicted);
  if (squares === 0)
    return { value: null, intercept: null, t: null, expected, tested, passes: !tested };
  const value = centredProduct(predicted, measured) / squares;
  const intercept = mean(measured) - value * mean(predicted);
  const residuals = measured.map((y, i) => y - intercept - value * predicted[i]);
  const error = Math.sqrt(dot(residuals, residuals) / freedom / squares);
  const isSound = Math.max(value - 1, expected - value) <= tQuantile(0.975, freedom) * error;
  const t = Math.abs(value - 1) / error || 0;
  return { value, intercept, t, expected, tested, passes: isSound || !tested };
}

export function verdictOf(
  model: OpenModel,
  data: Data,
  compared: Compared,
  { bias, sep }: ErrorScores,
  { maxSep, maxBias }: AcceptanceLimits = {},
): Verdict {
  const { predictor, summary, support } = model;
  const { rows, prediction, measured, limits } = compared;
  const { error, ofBatches } = claimFor(model, data, rows);
  const samples = testSamples(predictor, data, rows, compared);
  const count = samples.length;
  if (count < LEAST_SAMPLES || sep === null)
    return { ...basicVerdict(summary, compared, count, false), outliers: [] };
  // A sample's scans share their error. With one scan of each, this is SEP / √n.
  const totals = samples.map((set) => sum(set.map((i) => prediction[i] - measured[i] - bias)));
  const biasError = Math.sqrt((dot(totals, totals) * count) / (count - 1)) / rows.length;
  const biasLimit = maxBias ?? tQuantile(0.975, count - 1) * Math.hypot(biasError, ofBatches);
  const trained = support.samples ?? summary.rows;
  const sepLimit = maxSep ?? error.rmse * Math.sqrt(fQuantile(0.95, count - 1, trained - 1));
  const [predicted, values] = [prediction, measured].map((column) => sampleMeans(column, samples));
  const expected = soundSlope(error, values);
  const isWide = expected >= LEAST_SOUND_SLOPE;
  const slope = slopeTest(predicted, values, expected, isWide && !(maxSep && maxBias));
  const tests = {
    bias: { value: bias, limit: biasLimit, given: !!maxBias, passes: Math.abs(bias) <= biasLimit },
    slope,
    sep: {
      value: sep,
      expected: error.rmse,
      limit: sepLimit,
      given: !!maxSep,
      passes: sep <= sepLimit,
    },
  };
  const claimed = Math.sqrt(expected * (error.r2 ?? 0));
  const lacksSkill = isWide && lacksCorrelation(predicted, values, claimed);
  const basic = basicVerdict(summary, compared, count, lacksSkill);
  const outlying = range(rows.length).filter(
    (i) => Math.abs(prediction[i] - measured[i] - bias) > OUTLYING_SEPS * sep,
  );
  const named = namedRows(
    data,
    outlying.map((i) => rows[i]),
  );
  return {
    ...basic,
    tests,
    passes: basic.passes && Object.values(tests).every(({ passes }) => passes),
    outliers: outlying.map((i, k) => ({
      ...named[k],
      reason: `measured ${limits?.[i] ? writeLimit(limits[i]) : rounded(measured[i])}, predicted ${rounded(prediction[i])}`,
    })),
  };
}

export function trainingRowWarnings(model: OpenModel, data: Data): Warning[] {
  const message =
    "These seem to be the training samples, so the error is too small, and the verdict says nothing. Test on others.";
  const areSame = hasTrainingValues(model, data);
  return areSame ? [{ code: "training-rows", message }] : [];
}
