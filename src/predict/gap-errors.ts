// What the filling of a row's gaps adds to its error: the change that the same gaps make to the
// predictions of the model's probes, which are whole.

import { type Matrix, matrixFromRows, rowOf } from "../core/matrix";
import { range, rootMeanSquare } from "../core/statistics";
import type { AnyOpenModel } from "../model/format/model";
import { averageSums } from "../model/members";
import type { OnGap } from "../model/predict-rows";
import { addStage, prepare } from "../model/prepared";
import { filledCurve, interpolate } from "../pca/completion";

/** Rows often share their gaps, so this many patterns are remembered. */
const MOST_PATTERNS = 100;

export interface GapErrors {
  readonly onGap: OnGap;
  /** Root mean squares on the link's scale, for the rows that have gaps. */
  readonly byRow: ReadonlyMap<number, number>;
}

export function gapErrors({ predictor, support }: AnyOpenModel): GapErrors {
  function errorOf(index: number, probes: Matrix, times: Float64Array): number {
    const { curve, stage } = prepare(predictor)[index];
    const { shape, grid } = curve;
    const whole = range(probes.rows).map((k) =>
      rowOf(probes, k).map((value, t) => value + shape.mean[t]),
    );
    const filled = whole.map((probe) => {
      const values = times.map((time) => interpolate(grid, probe, time));
      return filledCurve(shape, grid, { times, values });
    });
    const sums = predictor.members.map(() => new Float64Array(2 * probes.rows));
    addStage(stage, matrixFromRows([...whole, ...filled], grid.length), sums, () => {});
    const both = averageSums(predictor.members, sums);
    // A step such as a logarithm may refuse a probe.
    const changes = whole.map((_, k) => both[k] - both[probes.rows + k]).filter(Number.isFinite);
    return changes.length > 0 ? rootMeanSquare(changes) : 0;
  }

  const [byRow, byPattern] = [new Map<number, number>(), new Map<string, number>()];
  function onGap(index: number, row: number, seen: Float64Array): void {
    const { probes } = support.curves[index];
    if (!probes) return;
    const pattern = `${index}:${seen.join()}`;
    const error = byPattern.get(pattern) ?? errorOf(index, probes, seen);
    if (byPattern.size < MOST_PATTERNS) byPattern.set(pattern, error);
    byRow.set(row, Math.hypot(byRow.get(row) ?? 0, error));
  }
  return { onGap, byRow };
}
