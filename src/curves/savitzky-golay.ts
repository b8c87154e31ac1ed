// Savitzky and Golay's filter, as a local polynomial on the grid's real positions. Near an end or
// a gap, the window stays inside. Derivatives are per typical step of the grid.
import { medianStep, segmentsOf } from "./grid";
import { orthonormalPolynomials } from "./polynomials";

/** Windows whose positions agree to this share of a step use the same weights. */
const SAME_POSITION = 1e-9;

export interface Filter {
  readonly window: number;
  readonly order: number;
  readonly derivative: number;
}

/** Each point's weights, and the point from which it takes them. Short windows end in zeros. */
interface Windows {
  readonly starts: Int32Array;
  /** For each four points, the four first weights, then the four second, and so on. */
  readonly weights: Float64Array;
}

function weightsAtZero(offsets: Float64Array, { order, derivative }: Filter): Float64Array {
  const { values, derivativesAt } = orthonormalPolynomials(offsets, order);
  const atZero = derivativesAt(0, derivative);
  return offsets.map((_, i) =>
    values.reduce((sum, polynomial, k) => sum + atZero[k] * polynomial[i], 0),
  );
}

function windowsOf(grid: Float64Array, filter: Filter): Windows {
  const step = medianStep(grid);
  const starts = new Int32Array(grid.length + 3);
  const weights = new Float64Array(starts.length * filter.window);
  for (const [from, to] of segmentsOf(grid)) {
    const width = Math.min(filter.window, to - from);
    let known: Float64Array | undefined;
    let own: Float64Array = new Float64Array(0);
    for (let point = from; point < to; point++) {
      const start = Math.max(from, Math.min(point - (width >> 1), to - width));
      const isSame = known?.every(
        (offset, i) => Math.abs((grid[start + i] - grid[point]) / step - offset) < SAME_POSITION,
      );
      if (!isSame) {
        known = grid.slice(start, start + width).map((position) => (position - grid[point]) / step);
        own = weightsAtZero(known, filter);
      }
      starts[point] = start;
      const lane = point % 4;
      for (let i = 0; i < width; i++)
        weights[(point - lane) * filter.window + 4 * i + lane] = own[i];
    }
  }
  return { starts, weights };
}

/** Four sums at once hide the latency of addition. Both arrays have room past the curve's end. */
function applyWindows(
  { starts, weights }: Windows,
  width: number,
  curve: Float64Array,
  result: Float64Array,
): void {
  for (let point = 0, at = 0; point + 3 < starts.length; point += 4) {
    const start0 = starts[point];
    const start1 = starts[point + 1];
    const start2 = starts[point + 2];
    const start3 = starts[point + 3];
    let sum0 = 0;
    let sum1 = 0;
    let sum2 = 0;
    let sum3 = 0;
    for (let i = 0; i < width; i++, at += 4) {
      sum0 += weights[at] * curve[start0 + i];
      sum1 += weights[at + 1] * curve[start1 + i];
      sum2 += weights[at + 2] * curve[start2 + i];
      sum3 += weights[at + 3] * curve[start3 + i];
    }
    result[point] = sum0;
    result[point + 1] = sum1;
    result[point + 2] = sum2;
    result[point + 3] = sum3;
  }
}

export function savitzkyGolay(
  grid: Float64Array,
  filter: Filter,
): (curve: Float64Array, result: Float64Array) => void {
  const windows = windowsOf(grid, filter);
  const shifted = new Float64Array(grid.length + filter.window);
  const sums = new Float64Array(grid.length + 3);
  const filtered = sums.subarray(0, grid.length);
  return (curve, result) => {
    // Measured from its first value, a flat curve has a derivative of exactly zero.
    const level = curve[0];
    for (let t = 0; t < curve.length; t++) shifted[t] = curve[t] - level;
    applyWindows(windows, filter.window, shifted, sums);
    result.set(filtered);
    for (let t = 0; t < result.length && filter.derivative === 0; t++) result[t] += level;
  };
}
