// How much the scans of one sample differ, beside how much all rows do.

import type { Kernels } from "../../bindings/kernels";
import { type Matrix, rowOf } from "../core/matrix";
import { sum } from "../core/statistics";
import { meanCurves } from "./samples";
import { pointVariances } from "./spread";

export interface Spreads {
  /** Standard deviations along the grid: within the sets, pooled, and over all rows. */
  readonly within: Float64Array;
  readonly overall: Float64Array;
  /** Each set's standard deviation, and the pooled one, as shares of that of all rows. */
  readonly ofSets: readonly number[];
  readonly pooled: number;
}

/** Each set has several rows. */
export function spreadsOf(kernels: Kernels, curves: Matrix, sets: readonly number[][]): Spreads {
  const overall = pointVariances(kernels, curves);
  const total = sum(overall);
  const means = meanCurves(curves, sets);
  const squares = new Float64Array(curves.columns);
  const ofSets = sets.map((rows, set) => {
    const mean = rowOf(means, set);
    let own = 0;
    for (const row of rows) {
      rowOf(curves, row).forEach((value, t) => {
        const square = (value - mean[t]) ** 2;
        squares[t] += square;
        own += square;
      });
    }
    return Math.sqrt(own / (rows.length - 1) / total);
  });
  const freedom = sum(sets.map(({ length }) => length - 1));
  return {
    within: squares.map((square) => Math.sqrt(square / freedom)),
    overall: overall.map(Math.sqrt),
    ofSets,
    pooled: Math.sqrt(sum(squares) / freedom / total),
  };
}
