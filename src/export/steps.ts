// The steps of src/preprocess, as ONNX nodes. A curve that a step refuses becomes NaN.

import { CvmaError } from "../core/errors";
import { matrixFromRows } from "../core/matrix";
import { option, say } from "../core/remedies";
import { dot, range } from "../core/statistics";
import { difference } from "../core/vector";
import { windowsAfter } from "../model/filters";
import type { ModelPreprocessing } from "../model/types";
import {
  abs,
  add,
  columns,
  columnsAt,
  div,
  greater,
  log,
  max,
  min,
  mul,
  onlyWhere,
  project,
  rowLeast,
  rowSquares,
  rowSums,
  sqrt,
  sub,
  times,
  weighted,
} from "../onnx/operators";
import type { Tensor } from "../onnx/tensors";
import { segmentsOf, weightsWithoutGaps } from "../preprocess/grid";
import { orthonormalPolynomials } from "../preprocess/polynomials";
import { type Filter, windowsOf } from "../preprocess/savitzky-golay";
import { detrending, FLAT, UNRELATED } from "../preprocess/scatter";
import { keptPoints, type Step, transformOf } from "../preprocess/transforms";
import { applyWindows } from "./windows";

/** The spread of a flat curve is NaN. */
function centre(curves: Tensor, points: number): { centred: Tensor; spread: Tensor } {
  const level = div(rowSums(curves), points);
  const centred = sub(curves, level);
  const spread = sqrt(div(rowSquares(centred), points - 1));
  return { centred, spread: onlyWhere(greater(spread, mul(abs(level), FLAT)), spread) };
}

function detrended(centred: Tensor, grid: Float64Array, order: number): Tensor {
  const trends = matrixFromRows(orthonormalPolynomials(grid, order).values, grid.length);
  return sub(centred, times(project(centred, trends), trends));
}

/** MSC is extended MSC of order 0. */
function scatterCorrected(
  curves: Tensor,
  grid: Float64Array,
  order: number,
  reference: Float64Array,
): Tensor {
  const shape = new Float64Array(grid.length);
  detrending(grid, order)(reference, shape);
  const squares = dot(shape, shape);
  const { centred, spread } = centre(curves, grid.length);
  const left = detrended(centred, grid, order);
  const slope = div(weighted(left, shape), squares);
  const likeness = mul(abs(slope), Math.sqrt(squares / grid.length));
  const usable = onlyWhere(greater(likeness, mul(spread, UNRELATED)), slope);
  return add(div(left, usable), difference(reference, shape));
}

function filtered(curves: Tensor, grid: Float64Array, filter: Filter): Tensor {
  // Measured from its first value, a flat curve has a derivative of exactly zero.
  const level = columns(curves, 0);
  const result = applyWindows(sub(curves, level), windowsOf(grid, filter));
  return filter.derivative === 0 ? add(result, level) : result;
}

/** The extreme within `reach` of each point. Each pass triples the reach, and none crosses a gap. */
function rolling(curves: Tensor, grid: Float64Array, reach: number, extreme: typeof min): Tensor {
  const shifted = (by: number): number[] =>
    segmentsOf(grid).flatMap(([from, to]) =>
      range(to - from).map((t) => Math.min(Math.max(from + t + by, from), to - 1)),
    );
  let result = curves;
  for (let reached = 0; reached < reach; ) {
    const by = Math.min(2 * reached + 1, reach - reached);
    result = extreme(result, columnsAt(result, shifted(-by)), columnsAt(result, shifted(by)));
    reached += by;
  }
  return result;
}

function afterStep(curves: Tensor, grid: Float64Array, step: Step): Tensor {
  switch (step.kind) {
    case "crop":
    case "ranges":
      return columnsAt(curves, keptPoints(step, grid));
    case "bin": {
      const points = Array.from(grid, (_, start) => ({ start, weights: Float64Array.of(1) }));
      return applyWindows(curves, windowsAfter(points, step, grid));
    }
    case "sg":
      return filtered(curves, grid, step);
    case "absorbance": {
      const absorbance = div(log(div(curves, step.full)), -Math.LN10);
      return onlyWhere(greater(rowLeast(curves), 0), absorbance);
    }
    case "snv": {
      const { centred, spread } = centre(curves, grid.length);
      return div(centred, spread);
    }
    case "area":
      return div(curves, weighted(abs(curves), weightsWithoutGaps(grid)));
    case "vector":
      return div(curves, sqrt(rowSquares(curves)));
    case "msc":
      return scatterCorrected(curves, grid, 0, Float64Array.from(step.reference));
    case "emsc":
      return scatterCorrected(curves, grid, step.order, Float64Array.from(step.reference));
    case "detrend":
      return detrended(centre(curves, grid.length).centred, grid, step.order);
    case "baseline": {
      const reach = step.window >> 1;
      return sub(curves, rolling(rolling(curves, grid, reach, min), grid, reach, max));
    }
    case "als":
      throw new CvmaError(
        "not-exportable",
        say`The model has the step "als", whose repeated solves ONNX has no operator for. Fit again with ${option("preprocess", "baseline")} or a derivative in its place, or take the baseline away before both the fit and the prediction.`,
      );
  }
}

/** Curves after some steps. Preprocessings that start alike share their first nodes. */
export class Stage {
  private readonly next = new Map<string, Stage>();

  constructor(
    readonly curves: Tensor,
    private readonly grid: Float64Array,
  ) {}

  private after(step: Step): Stage {
    const key = JSON.stringify(step);
    const stage =
      this.next.get(key) ??
      new Stage(afterStep(this.curves, this.grid, step), transformOf(step, this.grid).grid);
    this.next.set(key, stage);
    return stage;
  }

  scores({ steps, mean, directions }: ModelPreprocessing): Tensor {
    const { curves } = steps.reduce<Stage>((stage, step) => stage.after(step), this);
    return project(sub(curves, mean), directions);
  }
}
