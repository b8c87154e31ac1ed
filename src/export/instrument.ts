// From a second instrument's curves to the first one's, after a transfer.

import { type Matrix, rowOf } from "../core/matrix";
import { range } from "../core/statistics";
import { difference, largestSize } from "../core/vector";
import { observedOn } from "../dataset/curves";
import type { CurveMap, Instrument, ModelCurve } from "../model/types";
import { add, project, sub, sum, times } from "../onnx/operators";
import type { Tensor } from "../onnx/tensors";
import { fillGaps } from "../pca/completion";
import { isSameGrid, regridding } from "../pca/regrid";
import { affineMapOf, applyWindows } from "./windows";

/** The grid of the curves that a model is meant for. */
export function inputGridOf({ grid, instrument }: ModelCurve): number[] {
  return instrument?.grid ?? grid;
}

export function usualSizeOf({ mean, variances }: ModelCurve["shape"]): number {
  return largestSize(mean) + Math.sqrt(largestSize(variances)) || 1;
}

/** Onto the first instrument's grid, with the points that the second lacks filled in. It is affine. */
export function regridder(
  { grid: positions, shape }: ModelCurve,
  { grid: own, map }: Instrument,
): ((curves: Matrix) => Matrix) | undefined {
  const [given, grid] = [Float64Array.from(own), Float64Array.from(positions)];
  if (isSameGrid(given, grid)) return undefined;
  const move = regridding(given, grid);
  const seen = { ...shape, mean: difference(shape.mean, map.offset) };
  return (curves) => {
    const moved = move.apply(curves);
    for (const curve of range(moved.rows).map((row) => rowOf(moved, row)))
      if (curve.includes(NaN)) fillGaps(seen, grid, observedOn(grid, curve), curve);
    return moved;
  };
}

function mapped(curves: Tensor, { offset, centre, bands, left, right }: CurveMap): Tensor {
  const reach = (bands.columns - 1) / 2;
  const windows = range(bands.rows).map((t) => ({
    start: Math.max(0, t - reach),
    weights: rowOf(bands, t).subarray(Math.max(0, reach - t), bands.rows + reach - t),
  }));
  const centred = sub(curves, centre);
  return sum([
    add(curves, offset),
    ...(bands.columns > 0 ? [applyWindows(centred, windows)] : []),
    ...(left.rows > 0 ? [times(project(centred, right), left)] : []),
  ]);
}

export function onFirstInstrument(curves: Tensor, curve: ModelCurve): Tensor {
  const { instrument, shape } = curve;
  if (!instrument) return curves;
  const regrid = regridder(curve, instrument);
  if (!regrid) return mapped(curves, instrument.map);
  const { offset, windows } = affineMapOf(regrid, instrument.grid.length, usualSizeOf(shape));
  return mapped(add(applyWindows(curves, windows), offset), instrument.map);
}
