// From a candidate's outputs o to probabilities, which are proportional to exp(slope·o_c + prior·log π_c),
// with π the classes' shares. The two numbers maximize the likelihood of the held-out rows, by Newton's
// method. For two classes this is Platt's scaling.

import type { Matrix } from "../../core/matrix";
import { addScaled, softmax } from "../../core/statistics";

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

/** It gives the classes' shares. */
const USELESS: Tempering = { slope: 0, prior: 1 };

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

/** The rise of the log posterior along the slope and along the prior, and minus its three curvatures. */
type Derivatives = Float64Array;

function ofPriors({ slope, prior }: Tempering, size: number): Derivatives {
  const [ss, pp] = [(size / SLOPE_SPREAD) ** 2, PRIOR_SPREAD ** -2];
  return Float64Array.of(-ss * slope, pp * (1 - prior), ss, 0, pp);
}

function ofRows(guesses: Guesses, tempering: Tempering, from: number, to: number): Derivatives {
  const { outputs, truth, logShares, doubt } = guesses;
  const { columns, values } = outputs;
  const p = new Float64Array(columns);
  let [s, r, ss, sp, pp] = [0, 0, 0, 0, 0];
  for (let row = from; row < to; row++) {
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
  return Float64Array.of(s, r, ss, sp, pp);
}

function newtonStep(from: Tempering, [s, r, ss, sp, pp]: Derivatives, size: number): Tempering {
  const determinant = ss * pp - sp * sp;
  const [toSlope, toPrior] = [(pp * s - sp * r) / determinant, (ss * r - sp * s) / determinant];
  // Far from the maximum, a whole step may overshoot it.
  const share = Math.min(1, 1 / Math.hypot((toSlope * size) / (1 + from.slope * size), toPrior));
  const slope = from.slope + share * toSlope;
  // Held-out outputs of noise lean away from the truth, which is no knowledge of it.
  return slope > 0 ? { slope, prior: from.prior + share * toPrior } : USELESS;
}

/** On all the rows and, one step from there, without each run of them. `ends` are the runs'. */
export function fitTempering(
  guesses: Guesses,
  ends: Int32Array,
): { tempering: Tempering; without: Tempering[] } {
  const size = sizeOf(guesses.outputs);
  let tempering = USELESS;
  for (let step = 0; ; step++) {
    const ofRuns = Array.from(ends, (end, run) =>
      ofRows(guesses, tempering, ends[run - 1] ?? 0, end),
    );
    const total = ofPriors(tempering, size);
    for (const ofRun of ofRuns) addScaled(total, 1, ofRun);
    const next = newtonStep(tempering, total, size);
    const moved = Math.hypot(
      ((next.slope - tempering.slope) * size) / (1 + next.slope * size),
      next.prior - tempering.prior,
    );
    if (moved < TOLERANCE || step === MOST_STEPS) {
      const lessRun = (ofRun: Derivatives): Derivatives =>
        total.map((value, k) => value - ofRun[k]);
      return {
        tempering: next,
        without: ofRuns.map((ofRun) => newtonStep(tempering, lessRun(ofRun), size)),
      };
    }
    tempering = next;
  }
}
