// Steps that take away a curve's offset, trend or size.
import { LARGEST_VALUE } from "../core/numbers";
import { addScaled, dot, mean } from "../core/statistics";
import { orthonormalPolynomials } from "./polynomials";

/** A curve is flat if its spread is below this share of its level. */
export const FLAT = 1e-11;
/** MSC has no slope to divide by where a curve's correlation with the reference is below this. */
export const UNRELATED = 1e-8;

/** Returns `false` for a curve that it cannot change. */
export type Change = (curve: Float64Array, result: Float64Array) => unknown;

/** Writes the curve less its mean, and returns its standard deviation: 0 if it is flat, or NaN. */
function centre(curve: Float64Array, result: Float64Array): number {
  const level = mean(curve);
  let squares = 0;
  for (let t = 0; t < curve.length; t++) {
    result[t] = curve[t] - level;
    squares += result[t] * result[t];
  }
  const spread = Math.sqrt(squares / (curve.length - 1));
  return spread <= FLAT * Math.abs(level) && spread < Infinity ? 0 : spread;
}

export function standardize(curve: Float64Array, result: Float64Array): boolean {
  const spread = centre(curve, result);
  const divisor = spread < LARGEST_VALUE ? spread : NaN;
  for (let t = 0; t < result.length; t++) result[t] /= divisor;
  return spread !== 0;
}

/** In place. */
function undoScatter(centred: Float64Array, slope: number, level: number): void {
  for (let t = 0; t < centred.length; t++) centred[t] = level + centred[t] / slope;
}

export function scatterCorrection(reference: Float64Array): Change {
  const level = mean(reference);
  const shape = new Float64Array(reference.length);
  const referenceSpread = centre(reference, shape);
  const squares = dot(shape, shape);
  return (curve, result) => {
    const spread = centre(curve, result);
    const slope = dot(result, shape) / squares;
    undoScatter(result, slope, level);
    return (
      spread !== 0 && !(Math.abs(slope) * referenceSpread < UNRELATED * spread && spread < Infinity)
    );
  };
}

export function detrending(grid: Float64Array, order: number): Change {
  const { values: trends } = orthonormalPolynomials(grid, order);
  return (curve, result) => {
    centre(curve, result);
    for (const trend of trends) addScaled(result, -dot(result, trend), trend);
  };
}

/**
 * With a curve ≈ polynomial + b·reference, it gives (curve − polynomial) / b. What is left of both
 * once they are detrended has the same b.
 */
export function extendedScatterCorrection(
  grid: Float64Array,
  order: number,
  reference: Float64Array,
): Change {
  const detrend = detrending(grid, order);
  const shape = new Float64Array(grid.length);
  detrend(reference, shape);
  const squares = dot(shape, shape);
  return (curve, result) => {
    const spread = centre(curve, result);
    detrend(curve, result);
    const slope = dot(result, shape) / squares;
    for (let t = 0; t < result.length; t++) result[t] = reference[t] - shape[t] + result[t] / slope;
    const isUnrelated = Math.abs(slope) * Math.sqrt(squares / grid.length) < UNRELATED * spread;
    return spread !== 0 && squares > 0 && !(isUnrelated && spread < Infinity);
  };
}

export function dividingBy(sizeOf: (curve: Float64Array) => number): Change {
  return (curve, result) => {
    const size = sizeOf(curve);
    for (let t = 0; t < result.length; t++) result[t] = size < Infinity ? curve[t] / size : NaN;
    return size !== 0;
  };
}
