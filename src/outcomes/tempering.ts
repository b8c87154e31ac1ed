// From a candidate's outputs o to probabilities, which are proportional to exp(slope·o_c + prior·log π_c),
// with π the classes' shares. The two numbers maximize the likelihood of the held-out rows, by Newton's
// method. For two classes this is Platt's scaling.

import type { Matrix } from "../../bindings/matrix";
import { softmax } from "../base/statistics";

const MOST_STEPS = 30;
const TOLERANCE = 1e-3;
/**
 * The spreads of normal priors. Without the first, classes that are perfectly apart would have an
 * infinite slope. It is for outputs of unit size, about 0. The second is about 1.
 */
const [SLOPE_SPREAD, PRIOR_SPREAD] = [30, 2];

export interface Tempering {
  readonly slope: number;
  readonly prior: number;
}

/** One candidate's held-out outputs. */
export interface Guesses {
  /** Rows by classes. A class that the row's fit never saw has −∞. */
  readonly outputs: Matrix;
  readonly truth: Int32Array;
  readonly logShares: Float64Array;
  /** The share of each row's probability that is spread evenly, in case its label is wrong. */
  readonly doubt: number;
}

/** Writes one row's probabilities, before the doubt. */
export function temperRow(
  { outputs, logShares }: Guesses,
  { slope, prior }: Tempering,
  row: number,
  probabilities: Float64Array,
): void {
  const { columns, values } = outputs;
  for (let c = 0; c < columns; c++) {
    const output = values[row * columns + c];
    probabilities[c] = output > -Infinity ? slope * output + prior * logShares[c] : output;
  }
  softmax(probabilities);
}

/** The root mean square of the outputs about their row's mean. */
function sizeOf({ rows, columns, values }: Matrix): number {
  let squares = 0;
  for (let row = 0; row < rows; row++) {
    let [count, total, ofRow] = [0, 0, 0];
    for (let at = row * columns; at < (row + 1) * columns; at++) {
      if (values[at] === -Infinity) continue;
      count++;
      total += values[at];
      ofRow += values[at] * values[at];
    }
    squares += Math.max(ofRow / count - (total / count) ** 2, 0);
  }
  return Math.sqrt(squares / rows);
}

/** The rise of the log posterior along the slope and the prior, and minus its three curvatures. */
function derivatives(guesses: Guesses, tempering: Tempering, size: number): number[] {
  const { outputs, truth, logShares, doubt } = guesses;
  const { rows, columns, values } = outputs;
  const p = new Float64Array(columns);
  let ss = (size / SLOPE_SPREAD) ** 2;
  let pp = PRIOR_SPREAD ** -2;
  let [s, r, sp] = [-ss * tempering.slope, pp * (1 - tempering.prior), 0];
  for (let row = 0; row < rows; row++) {
    temperRow(guesses, tempering, row, p);
    // The chance that the label is no slip, so that a mislabelled row has little say.
    const trust = p[truth[row]] / (p[truth[row]] + doubt / columns);
    if (trust === 0) continue;
    let [meanO, meanL, oo, ol, ll] = [0, 0, 0, 0, 0];
    for (let c = 0; c < columns; c++) {
      if (p[c] === 0) continue;
      const o = values[row * columns + c] - values[row * columns + truth[row]];
      const l = logShares[c] - logShares[truth[row]];
      meanO += p[c] * o;
      meanL += p[c] * l;
      oo += p[c] * o * o;
      ol += p[c] * o * l;
      ll += p[c] * l * l;
    }
    s -= trust * meanO;
    r -= trust * meanL;
    ss += trust * (oo - meanO * meanO);
    sp += trust * (ol - meanO * meanL);
    pp += trust * (ll - meanL * meanL);
  }
  return [s, r, ss, sp, pp];
}

export function fitTempering(guesses: Guesses): Tempering {
  const size = sizeOf(guesses.outputs);
  const useless = { slope: 0, prior: 1 };
  if (!(size > 0)) return useless;
  let tempering = useless;
  for (let step = 0; step < MOST_STEPS; step++) {
    const [s, r, ss, sp, pp] = derivatives(guesses, tempering, size);
    const determinant = ss * pp - sp * sp;
    const [toSlope, toPrior] = [(pp * s - sp * r) / determinant, (ss * r - sp * s) / determinant];
    // Far from the maximum, a whole step may overshoot it.
    const length = Math.hypot((toSlope * size) / (1 + tempering.slope * size), toPrior);
    const share = Math.min(1, 1 / length);
    tempering = {
      slope: tempering.slope + share * toSlope,
      prior: tempering.prior + share * toPrior,
    };
    // Held-out outputs of noise lean away from the truth, which is no knowledge of it.
    if (!(tempering.slope > 0)) return useless;
    if (length < TOLERANCE) break;
  }
  return tempering;
}
