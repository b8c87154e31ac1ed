// The tests of ISO 12099, at the 5% level.

import type { Warning } from "../base/errors";
import { fQuantile, tQuantile } from "../base/quantiles";
import { centredProduct, dot, mean, range } from "../base/statistics";
import { counted, rounded } from "../base/wording";
import type { Data } from "../data/data";
import { asReadWith } from "../data/former";
import { idsOf, namedRows } from "../data/ids";
import type { OpenModel } from "../format/model";
import type { ErrorScores } from "../summary/error-scores";
import type { Outlier } from "../summary/types";
import type { Compared } from "./evaluate";
import { hasTrainingValues } from "./known-response";

const OUTLYING_SEPS = 3;
/** The slope's test has two fewer degrees of freedom. */
const LEAST_ROWS = 3;

export interface Tests {
  /** Passes if its size is at most the limit. */
  bias: { value: number; limit: number; passes: boolean };
  /** Of measured on predicted. Passes unless `t` shows that it differs from 1. */
  slope: { value: number | null; intercept: number | null; t: number | null; passes: boolean };
  /** Passes unless it is significantly above the model's own error. */
  sep: { value: number; limit: number; passes: boolean };
}

export interface Verdict {
  /** None with under three rows. */
  tests?: Tests;
  /** Whether all three pass. */
  passes?: boolean;
  /** The rows more than 3 SEP from the bias. */
  outliers: Outlier[];
}

function slopeTest({ prediction, measured }: Compared): Tests["slope"] {
  const freedom = measured.length - 2;
  const squares = centredProduct(prediction, prediction);
  if (squares === 0) return { value: null, intercept: null, t: null, passes: false };
  const value = centredProduct(prediction, measured) / squares;
  const intercept = mean(measured) - value * mean(prediction);
  const residuals = measured.map((y, i) => y - intercept - value * prediction[i]);
  const t = Math.abs(value - 1) / Math.sqrt(dot(residuals, residuals) / freedom / squares) || 0;
  return { value, intercept, t, passes: t < tQuantile(0.975, freedom) };
}

export function verdictOf(
  { summary }: OpenModel,
  data: Data,
  compared: Compared,
  { bias, sep }: ErrorScores,
): Verdict {
  const { rows, prediction, measured } = compared;
  const count = rows.length;
  if (count < LEAST_ROWS || sep === null) return { outliers: [] };
  const biasLimit = (tQuantile(0.975, count - 1) * sep) / Math.sqrt(count);
  const sepLimit = summary.error.rmse * Math.sqrt(fQuantile(0.95, count - 1, summary.rows - 1));
  const tests = {
    bias: { value: bias, limit: biasLimit, passes: Math.abs(bias) <= biasLimit },
    slope: slopeTest(compared),
    sep: { value: sep, limit: sepLimit, passes: sep <= sepLimit },
  };
  const outlying = range(count).filter(
    (i) => Math.abs(prediction[i] - measured[i] - bias) > OUTLYING_SEPS * sep,
  );
  const named = namedRows(
    data,
    outlying.map((i) => rows[i]),
  );
  return {
    tests,
    passes: Object.values(tests).every(({ passes }) => passes),
    outliers: outlying.map((i, k) => ({
      ...named[k],
      reason: `measured ${rounded(measured[i])}, predicted ${rounded(prediction[i])}`,
    })),
  };
}

/** Why some rows may be no fair test. */
export function testRowWarnings(
  model: OpenModel,
  data: Data,
  { rows, measured }: Compared,
): Warning[] {
  const warnings: Warning[] = [];
  if (hasTrainingValues(model, asReadWith(model.layout, data))) {
    const message =
      "These seem to be the training samples, so the error is too small, and the verdict says nothing. Test on others.";
    warnings.push({ code: "training-rows", message });
  }
  const samples = new Set(idsOf(data, rows)?.map((id, i) => `${id || i} ${measured[i]}`)).size;
  if (samples > 0 && samples < rows.length) {
    const message = `The ${counted(rows.length, "row")} are scans of ${samples} samples, so the tests are too strict. Test on one scan of each.`;
    warnings.push({ code: "replicates", message });
  }
  return warnings;
}
