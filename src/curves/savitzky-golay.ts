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

/** Consecutive points with the same weights. The first takes them from `start` on. */
interface Run {
  readonly point: number;
  readonly start: number;
  readonly weights: Float64Array;
  length: number;
}

function weightsAtZero(offsets: Float64Array, { order, derivative }: Filter): Float64Array {
  const { values, derivativesAt } = orthonormalPolynomials(offsets, order);
  const atZero = derivativesAt(0, derivative);
  return offsets.map((_, i) =>
    values.reduce((sum, polynomial, k) => sum + atZero[k] * polynomial[i], 0),
  );
}

function runsOf(grid: Float64Array, filter: Filter): Run[] {
  const step = medianStep(grid);
  const runs: Run[] = [];
  for (const [from, to] of segmentsOf(grid)) {
    const width = Math.min(filter.window, to - from);
    let known: Float64Array | undefined;
    for (let point = from; point < to; point++) {
      const start = Math.max(from, Math.min(point - (width >> 1), to - width));
      const isSame = known?.every(
        (offset, i) => Math.abs((grid[start + i] - grid[point]) / step - offset) < SAME_POSITION,
      );
      if (isSame) {
        runs[runs.length - 1].length++;
      } else {
        known = grid.slice(start, start + width).map((position) => (position - grid[point]) / step);
        runs.push({ point, start, weights: weightsAtZero(known, filter), length: 1 });
      }
    }
  }
  return runs;
}

function applyRun(
  { point, start, weights, length }: Run,
  curve: Float64Array,
  result: Float64Array,
): void {
  let done = 0;
  // Four sums at once hide the latency of addition.
  for (; done + 4 <= length; done += 4) {
    let [sum0, sum1, sum2, sum3] = [0, 0, 0, 0];
    for (let i = 0, at = start + done; i < weights.length; i++, at++) {
      const weight = weights[i];
      sum0 += weight * curve[at];
      sum1 += weight * curve[at + 1];
      sum2 += weight * curve[at + 2];
      sum3 += weight * curve[at + 3];
    }
    result[point + done] = sum0;
    result[point + done + 1] = sum1;
    result[point + done + 2] = sum2;
    result[point + done + 3] = sum3;
  }
  for (; done < length; done++) {
    let sum = 0;
    for (let i = 0; i < weights.length; i++) sum += weights[i] * curve[start + done + i];
    result[point + done] = sum;
  }
}

export function savitzkyGolay(
  grid: Float64Array,
  filter: Filter,
): (curve: Float64Array, result: Float64Array) => void {
  const runs = runsOf(grid, filter);
  const shifted = new Float64Array(grid.length);
  return (curve, result) => {
    // Measured from its first value, a flat curve has a derivative of exactly zero.
    const level = curve[0];
    for (let t = 0; t < shifted.length; t++) shifted[t] = curve[t] - level;
    for (const run of runs) applyRun(run, shifted, result);
    for (let t = 0; t < result.length && filter.derivative === 0; t++) result[t] += level;
  };
}
