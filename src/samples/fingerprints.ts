// A short summary of each curve, in which scans of one sample lie close together.

import type { Kernels } from "../../bindings/kernels";
import { createMatrix, type Matrix, rowOf, rowSquares, selectRows } from "../core/matrix";
import { dot, sum } from "../core/statistics";
import type { Curve } from "../pca/curve";

const MOST_BANDS = 48;
const MOST_CURVES = 4;
/** On a shorter grid, a curve's level and size are too much of what it says to be taken away. */
const LEAST_POINTS_FOR_SHAPE = 12;
const BLOCK_ROWS = 16;

export interface Neighbour {
  readonly row: number;
  readonly distance: number;
}

function bandMeans(curve: Float64Array, means: Float64Array): void {
  for (let band = 0, from = 0; band < means.length; band++) {
    const to = Math.floor(((band + 1) * curve.length) / means.length);
    let total = 0;
    for (let t = from; t < to; t++) total += curve[t];
    means[band] = total / (to - from);
    from = to;
  }
}

/** The steps between bands, at unit length. Offset, scatter and noise differ from scan to scan. */
function toShape(means: Float64Array): void {
  for (let band = means.length - 1; band > 0; band--) means[band] -= means[band - 1];
  means[0] = 0;
  const length = Math.sqrt(dot(means, means)) || 1;
  for (let band = 0; band < means.length; band++) means[band] /= length;
}

export function fingerprintsOf(curves: readonly Pick<Curve, "values">[]): Matrix {
  const used = curves.slice(0, MOST_CURVES);
  const widths = used.map(({ values }) => Math.min(MOST_BANDS, values.columns));
  const prints = createMatrix(curves[0].values.rows, sum(widths));
  for (const [index, { values }] of used.entries()) {
    const first = sum(widths.slice(0, index));
    for (let row = 0; row < prints.rows; row++) {
      const print = rowOf(prints, row).subarray(first, first + widths[index]);
      bandMeans(rowOf(values, row), print);
      if (values.columns >= LEAST_POINTS_FOR_SHAPE) toShape(print);
    }
  }
  return prints;
}

export function distanceBetween({ columns, values }: Matrix, a: number, b: number): number {
  let total = 0;
  for (let k = 0; k < columns; k++)
    total += (values[a * columns + k] - values[b * columns + k]) ** 2;
  return Math.sqrt(total);
}

/** The places of the least few values, in order. */
function leastOf(values: Float64Array, count: number): number[] {
  const least: number[] = [];
  let worst = Infinity;
  for (let row = 0; row < values.length; row++) {
    if (!(values[row] < worst)) continue;
    let at = Math.min(least.length, count - 1);
    for (; at > 0 && values[least[at - 1]] > values[row]; at--) least[at] = least[at - 1];
    least[at] = row;
    if (least.length === count) worst = values[least[count - 1]];
  }
  return least;
}

/** Each row's squared distance from the probe in this column, less the probe's own square. */
function writeRanking(
  ranking: Float64Array,
  squares: Float64Array,
  { columns, values }: Matrix,
  column: number,
): void {
  for (let row = 0; row < ranking.length; row++) {
    ranking[row] = squares[row] - 2 * values[row * columns + column];
  }
}

function withDistances(prints: Matrix, probe: number, rows: readonly number[]): Neighbour[] {
  const near: Neighbour[] = [];
  for (const row of rows) near.push({ row, distance: distanceBetween(prints, probe, row) });
  return near;
}

/** For each of the rows `probes`, its `count` nearest others, the nearest first. */
export function neighboursOf(
  kernels: Kernels,
  prints: Matrix,
  probes: Int32Array,
  count: number,
): Neighbour[][] {
  const squares = rowSquares(prints);
  const ranking = new Float64Array(prints.rows);
  const found: Neighbour[][] = [];
  for (let from = 0; from < probes.length; from += BLOCK_ROWS) {
    const block = probes.subarray(from, from + BLOCK_ROWS);
    // The first matrix passes through the heap in blocks, where the second is held whole.
    const products = kernels.project(prints, selectRows(prints, block));
    for (let i = 0; i < block.length; i++) {
      writeRanking(ranking, squares, products, i);
      ranking[block[i]] = Infinity;
      found.push(withDistances(prints, block[i], leastOf(ranking, count)));
    }
  }
  return found;
}
