// Curves that are failed measurements, as against those of unusual samples. An unusual sample's
// curve is far from the others too, but it is smooth, and it explains its response.

import { rowOf } from "../../bindings/matrix";
import { median, quantile, range, robustSpread } from "../base/statistics";
import type { Curve } from "../curves/curve";
import type { HeldOutShape } from "../curves/held-out-shape";
import { farness, OUTLYING } from "../curves/held-out-shape";
import type { Judged } from "./wrong-values";

/** A spike is this many times as sharp as other curves' sharpest bends. */
const SHARP = 15;
/** In times the 90% quantile of T² or Q. */
const VERY_FAR = 50;
/** Errors, in robust standard deviations. */
const [POOR, HOPELESS] = [4, 15];
/** A detector at its limit gives one value at this many points, or at this share of them. */
const [LEAST_CLIPPED, LEAST_CLIPPED_SHARE] = [4, 0.02];
const LEAST_POINTS = 12;

interface Signs {
  /** The largest second difference, and the point where it is. */
  readonly bend: number;
  readonly point: number;
  readonly extent: number;
  /** How many points have the curve's highest value. */
  readonly atTop: number;
}

function signsOf(curve: Float64Array): Signs {
  let [bend, point, low, high, atTop] = [0, 0, Infinity, -Infinity, 0];
  for (let t = 0; t < curve.length; t++) {
    // At an end, a point's one neighbour stands for both.
    const before = curve[t > 0 ? t - 1 : 1];
    const after = curve[t + 1 < curve.length ? t + 1 : t - 1];
    const size = Math.abs(before - 2 * curve[t] + after);
    if (size > bend) [bend, point] = [size, t];
    if (curve[t] > high) [high, atTop] = [curve[t], 0];
    if (curve[t] === high) atTop++;
    if (curve[t] < low) low = curve[t];
  }
  return { bend, point, extent: high - low, atTop };
}

function usual(values: readonly number[]): number {
  return quantile(Float64Array.from(values).sort(), 0.8);
}

/** Why each failed scan is one, by its position among the training rows. */
export function failedScans(
  { kind, grid, values: curves }: Curve,
  shape: HeldOutShape,
  { values, errors }: Judged,
): Map<number, string> {
  const failed = new Map<number, string>();
  if (kind === "sparse") return failed;
  const signs = range(curves.rows).map((row) => signsOf(rowOf(curves, row)));
  const sharpness = ({ bend, extent }: Signs): number => bend / extent || 0;
  const [usualBend, usualSharpness] = [
    usual(signs.map(({ bend }) => bend)),
    usual(signs.map(sharpness)),
  ];
  const clipped = Math.max(
    LEAST_CLIPPED,
    LEAST_CLIPPED_SHARE * grid.length,
    4 * usual(signs.map(({ atTop }) => atTop)),
  );
  const hasSigns = grid.length >= LEAST_POINTS && usualBend > 0;

  const far = farness(shape);
  const [spread, middle] = [robustSpread(errors), median(values)];
  const isOffBy = (row: number, spreads: number): boolean =>
    Math.abs(errors[row]) > Math.max(spreads * spread, Math.abs(values[row] - middle) / 4);

  function faultOf(row: number): string | undefined {
    const { bend, point, extent, atTop } = signs[row];
    const distance = Math.max(far.t2[row], far.q[row]);
    if (hasSigns && atTop >= clipped && (distance > OUTLYING || isOffBy(row, POOR))) {
      return extent === 0 ? "is flat" : `is saturated, at ${atTop} points`;
    }
    const isSharp =
      bend > SHARP * usualBend && sharpness(signs[row]) > (SHARP * usualSharpness) / 3;
    if (hasSigns && isSharp) return `has a spike or a jump at ${grid[point]}`;
    const isFailed =
      (distance > VERY_FAR && isOffBy(row, POOR)) ||
      (distance > OUTLYING && isOffBy(row, HOPELESS));
    return isFailed ? "is unlike all the others, and does not explain its value" : undefined;
  }

  for (const row of range(curves.rows)) {
    const fault = faultOf(row);
    if (fault) failed.set(row, fault);
  }
  return failed;
}
