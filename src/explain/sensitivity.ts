// How the whole model's prediction answers to changes in one curve, found by trying them.

import { createMatrix, type Matrix, matrixFromRows, rowOf } from "../core/matrix";
import { mean, range, rootMeanSquare, sum } from "../core/statistics";
import { averageMembers, averageSums } from "../model/members";
import { addStage, type Prepared } from "../model/prepared";
import type { Member } from "../model/types";
import type { PcaModel } from "../pca/pca-model";

/** A longer grid is nudged in runs of points. */
const MOST_NUDGES = 700;
const NUDGE = 1e-4;
const MOST_BANDS = 50;
const MOST_PROFILES = 4;

/** From a bootstrap: the standard error, and the band about the estimate. */
export interface Spread<Values> {
  se: Values;
  lower: Values;
  upper: Values;
}

export interface Band extends Partial<Spread<number>> {
  from: number;
  to: number;
  /** Of the sum, over the grid, of the slope's size times the curves' spread. */
  share: number;
}

export interface Profile extends Partial<Spread<number[]>> {
  /** Of the raw curve, from 1. */
  component: number;
  /** In standard deviations from the mean curve. */
  x: number[];
  /** The change in the prediction, about its mean over `x`. */
  y: number[];
}

/** Its spread is that of `slope`. */
export interface Sensitivity extends Partial<Spread<number[]>> {
  curve: string;
  grid: number[];
  /** The change in the prediction for a unit rise at each point, averaged over typical curves. */
  slope: number[];
  /** For classes: the slope of each one's log odds. `slope` is then their root mean square. */
  classSlopes?: Record<string, number[]>;
  bands: Band[];
  profiles: Profile[];
}

function curveAt(
  { mean: centre, components, variances }: PcaModel,
  scores: readonly number[],
): Float64Array {
  const curve = centre.slice();
  scores.forEach((score, k) => {
    const amount = score * Math.sqrt(variances[k]);
    rowOf(components, k).forEach((value, t) => {
      curve[t] += amount * value;
    });
  });
  return curve;
}

/** One curve of a model, with the members that it feeds. */
interface Probed extends Prepared {
  readonly members: readonly Member[];
  readonly classes?: readonly string[];
}

/** Each class's sum less the mean of all, averaged over the runs of members. */
function logOdds(members: readonly Member[], sums: Float64Array[], count: number): Float64Array[] {
  const byClass = range(count).map((c) => {
    const isOwn = (_: unknown, member: number): boolean => member % count === c;
    return averageSums(members.filter(isOwn), sums.filter(isOwn));
  });
  const level = byClass[0].map((_, row) => mean(byClass.map((values) => values[row])));
  return byClass.map((values) => values.map((value, row) => value - level[row]));
}

/** The prediction or, for classes, each one's log odds. */
function outputsAt({ stage, members, classes }: Probed, curves: Matrix): Float64Array[] {
  // Where it does not change the slopes, a large intercept would only take their digits.
  const sums = members.map(({ link, intercept }) =>
    new Float64Array(curves.rows).fill(link === "identity" ? 0 : intercept),
  );
  addStage(stage, curves, sums, () => {});
  if (classes) return logOdds(members, sums, classes.length);
  return [averageMembers(members, sums)];
}

/** Of each output. */
function slopesAt(probed: Probed, curve: Float64Array, nudge: number): Float64Array[] {
  const run = Math.ceil(curve.length / MOST_NUDGES);
  const count = Math.ceil(curve.length / run);
  const nudged = createMatrix(count + 1, curve.length);
  for (let row = 0; row <= count; row++) {
    rowOf(nudged, row).set(
      curve.map((value, t) => (Math.floor(t / run) === row ? value + nudge : value)),
    );
  }
  return outputsAt(probed, nudged).map((outputs) =>
    curve.map((_, t) => {
      const row = Math.floor(t / run);
      return (outputs[row] - outputs[count]) / nudge / Math.min(run, curve.length - row * run);
    }),
  );
}

function bandsOf(grid: Float64Array, influence: Float64Array): Band[] {
  const width = Math.ceil(grid.length / MOST_BANDS);
  const count = Math.ceil(grid.length / width);
  const start = (band: number): number => Math.min(band * width, grid.length);
  const total = sum(influence) || 1;
  return range(count).map((band) => ({
    from: grid[start(band)],
    to: grid[start(band + 1) - 1],
    share: sum(influence.subarray(start(band), start(band + 1))) / total,
  }));
}

function profileOf(probed: Probed, k: number): Profile {
  const { shape, grid } = probed.curve;
  // The mean itself is passed over: that of centred curves is flat, and has no SNV.
  const x = range(20).map((step) => (step - 9.5) / 4);
  const curves = x.map((score) => curveAt(shape, [...range(k).fill(0), score]));
  const [predictions] = outputsAt(probed, matrixFromRows(curves, grid.length));
  const level = mean(predictions);
  return { component: k + 1, x, y: Array.from(predictions, (value) => value - level) };
}

export function sensitivityOf(probed: Probed): Sensitivity {
  const { name, grid, shape } = probed.curve;
  const { components, variances, noise } = shape;
  const spreads = grid.map((_, t) =>
    Math.sqrt(
      noise +
        sum(variances.map((variance, k) => variance * components.values[k * grid.length + t] ** 2)),
    ),
  );
  // Four curves at one standard deviation on every component, in opposite pairs.
  const typical = [1, -1].flatMap((side) =>
    [1, -1].map((turn) =>
      curveAt(
        shape,
        Array.from(variances, (_, k) => side * turn ** k),
      ),
    ),
  );
  const slopes = typical.map((curve) => slopesAt(probed, curve, NUDGE * mean(spreads)));
  const ofOutput = (output: number): number[] =>
    Array.from(grid, (_, t) => mean(slopes.map((ofCurve) => ofCurve[output][t])));
  const all = slopes.flat();
  const sizes = grid.map((_, t) => rootMeanSquare(all.map((slope) => slope[t])));
  const bands = bandsOf(
    grid,
    spreads.map((spread, t) => spread * sizes[t]),
  );
  const common = { curve: name, grid: Array.from(grid), bands };
  if (probed.classes) {
    const classSlopes = Object.fromEntries(probed.classes.map((one, c) => [one, ofOutput(c)]));
    return { ...common, slope: Array.from(sizes), classSlopes, profiles: [] };
  }
  const profiles = range(Math.min(MOST_PROFILES, variances.length)).map((k) =>
    profileOf(probed, k),
  );
  return { ...common, slope: ofOutput(0), profiles };
}
