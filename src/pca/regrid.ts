// New curves on another grid than the model's.

import { CvmaError } from "../core/errors";
import { asRow, createMatrix, type Matrix } from "../core/matrix";
import { option, phrase, say } from "../core/remedies";
import { describeSpan } from "../core/wording";
import { theCurve } from "../dataset/curves";
import { segmentsOf } from "../preprocess/grid";
import { pointBefore } from "./completion";

/** A position may be off by this share of the nearest step, and still be the same point. */
const SAME_POINT = 0.01;

/** A point of the model's grid, from a run of the new grid's. With no weights, it is missing. */
interface Stencil {
  readonly first: number;
  readonly weights: readonly number[];
}

export interface Regridding {
  /** Whether any point had to be interpolated, and not just picked out. */
  readonly interpolates: boolean;
  apply(curves: Matrix): Matrix;
}

export function describeGrid(grid: ArrayLike<number>): string {
  return `${grid.length} points ${describeSpan(grid)}`;
}

function stepAt(grid: Float64Array, point: number): number {
  const before = point > 0 ? grid[point] - grid[point - 1] : Infinity;
  return Math.min(before, point + 1 < grid.length ? grid[point + 1] - grid[point] : Infinity);
}

/** Whether `short` is `long` written with fewer decimals, and not merely shifted. */
function isRoundingOf(short: Float64Array, long: Float64Array): boolean {
  const gaps = short.map((position, point) => position - long[point]);
  const isShift = gaps.every((gap, point) => Math.abs(gap - gaps[0]) < 1e-6 * stepAt(long, point));
  if (isShift || gaps.some((gap, point) => Math.abs(gap) > stepAt(long, point) / 2)) return false;
  return [1, 10, 100, 1e3, 1e4, 1e5, 1e6].some((scale) =>
    short.every(
      (position, point) =>
        Math.abs(position * scale - Math.round(position * scale)) < 1e-6 &&
        Math.abs(gaps[point]) * scale < 0.500001,
    ),
  );
}

export function isSameGrid(given: Float64Array, expected: Float64Array): boolean {
  if (given.length !== expected.length) return false;
  for (let point = 0; point < given.length; point++) {
    if (given[point] === expected[point]) continue;
    if (Math.abs(given[point] - expected[point]) > SAME_POINT * stepAt(expected, point)) {
      return isRoundingOf(given, expected) || isRoundingOf(expected, given);
    }
  }
  return true;
}

/** The cubic through the four nearest points on the same side of any gap. */
function stencilAt(
  given: Float64Array,
  segments: readonly [number, number][],
  position: number,
  tolerance: number,
): Stencil {
  const before = pointBefore(given, position);
  const nearest = position - given[before] < given[before + 1] - position ? before : before + 1;
  const distance = Math.abs(given[nearest] - position);
  if (distance <= tolerance) return { first: nearest, weights: [1] };
  const [from, to] = segments.find(([, end]) => nearest < end) ?? segments[0];
  const isOutside = position < given[from] || position > given[to - 1];
  if (isOutside && distance > stepAt(given, nearest)) return { first: 0, weights: [] };

  const width = Math.min(isOutside ? 2 : 4, to - from);
  const first = Math.max(from, Math.min(isOutside ? nearest : before - 1, to - width));
  const nodes = Array.from(given.subarray(first, first + width));
  const lagrange = (node: number): number =>
    nodes.reduce(
      (product, other) =>
        other === node ? product : (product * (position - other)) / (node - other),
      1,
    );
  return { first, weights: nodes.map(lagrange) };
}

export function checkCovers(given: Float64Array, expected: Float64Array, name: string): void {
  const last = expected.length - 1;
  const slack = (point: number): number => 0.501 * stepAt(expected, point);
  if (given[0] > expected[0] + slack(0) || given[given.length - 1] < expected[last] - slack(last)) {
    throw new CvmaError(
      "grid-mismatch",
      say`The new data has ${theCurve(name)} on ${describeGrid(given)}, which do not cover the model's ${describeGrid(expected)}. Check the units and ${option("samples")}, or fit again with ${phrase("crop", { option: "preprocess" })}. For another instrument, use ${phrase("transfer")}.`,
    );
  }
}

/** A point more than a step outside the given grid comes out missing. */
export function regridding(given: Float64Array, expected: Float64Array): Regridding {
  const segments = segmentsOf(given);
  const stencils = Array.from(expected, (position, point) =>
    stencilAt(given, segments, position, SAME_POINT * stepAt(expected, point)),
  );
  return {
    interpolates: stencils.some(({ weights }) => weights.length > 1),
    apply({ rows, columns, values }: Matrix): Matrix {
      const result = createMatrix(rows, expected.length);
      for (let row = 0, at = 0; row < rows; row++) {
        for (const { first, weights } of stencils) {
          let total = weights.length > 0 ? 0 : NaN;
          for (let k = 0; k < weights.length; k++)
            total += weights[k] * values[row * columns + first + k];
          result.values[at++] = total;
        }
      }
      return result;
    },
  };
}

/** How many of the expected points cannot be had from the given ones. */
export function lackingPoints(given: Float64Array, expected: Float64Array): number {
  return regridding(given, expected).apply(asRow(given)).values.filter(Number.isNaN).length;
}
