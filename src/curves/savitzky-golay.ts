// Savitzky and Golay's filter, as a local polynomial on the grid's real positions. Near an end or
// a gap, the window stays inside. Derivatives are per typical step of the grid.
import { applyBands, type Band } from "../../bindings/bands";
import type { Matrix } from "../../bindings/matrix";
import { medianStep, segmentsOf } from "./grid";
import { orthonormalPolynomials } from "./polynomials";

/** Windows whose positions agree to this share of a step use the same weights. */
const SAME_POSITION = 1e-9;

export interface Filter {
  readonly window: number;
  readonly order: number;
  readonly derivative: number;
}

/** A point's weights, and the point from which it takes them. */
interface Window {
  readonly start: number;
  readonly weights: Float64Array;
}

function weightsAtZero(offsets: Float64Array, { order, derivative }: Filter): Float64Array {
  const { values, derivativesAt } = orthonormalPolynomials(offsets, order);
  const atZero = derivativesAt(0, derivative);
  return offsets.map((_, i) =>
    values.reduce((sum, polynomial, k) => sum + atZero[k] * polynomial[i], 0),
  );
}

function windowsOf(grid: Float64Array, filter: Filter): Window[] {
  const step = medianStep(grid);
  const windows: Window[] = [];
  for (const [from, to] of segmentsOf(grid)) {
    const width = Math.min(filter.window, to - from);
    let known: Float64Array | undefined;
    let weights: Float64Array = new Float64Array(0);
    for (let point = from; point < to; point++) {
      const start = Math.max(from, Math.min(point - (width >> 1), to - width));
      const isSame = known?.every(
        (offset, i) => Math.abs((grid[start + i] - grid[point]) / step - offset) < SAME_POSITION,
      );
      if (!isSame) {
        known = grid.slice(start, start + width).map((position) => (position - grid[point]) / step);
        weights = weightsAtZero(known, filter);
      }
      windows.push({ start, weights });
    }
  }
  return windows;
}

/** Up to four neighbours' windows, side by side and padded with zeros. */
function bandOf(windows: readonly Window[]): Band {
  const [{ start }] = windows;
  const last = windows[windows.length - 1];
  const weights = new Float64Array(4 * (last.start + last.weights.length - start));
  windows.forEach((window, lane) => {
    const first = 4 * (window.start - start) + lane;
    for (let i = 0; i < window.weights.length; i++) weights[first + 4 * i] = window.weights[i];
  });
  return { start, weights };
}

export function savitzkyGolay(grid: Float64Array, filter: Filter): (curves: Matrix) => Matrix {
  const windows = windowsOf(grid, filter);
  const bands: Band[] = [];
  for (let point = 0; point < grid.length; point += 4) {
    bands.push(bandOf(windows.slice(point, point + 4)));
  }
  return (curves) => {
    // Measured from its first value, a flat curve has a derivative of exactly zero.
    const result = applyBands(curves, bands);
    if (filter.derivative > 0) return result;
    const { columns, values } = curves;
    for (let first = 0; first < values.length; first += columns) {
      for (let at = first; at < first + columns; at++) result.values[at] += values[first];
    }
    return result;
  };
}
