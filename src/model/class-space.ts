// Where new curves lie among the classes.

import { constant } from "../../bindings/layouts";
import { predictionKernels } from "../../bindings/prediction-kernels";
import { type Matrix, rowOf } from "../core/matrix";
import { transformCurves, transformOf } from "../preprocess/transforms";
import type { ClassSpace, ModelPreprocessing } from "./types";

/** Each row's scores, from curves on the model's grid. A curve that a step refuses gets NaN. */
export function scoresAfter(view: ModelPreprocessing, grid: Float64Array, curves: Matrix): Matrix {
  let stage = { grid, curves };
  for (const step of view.steps) {
    const transform = transformOf(step, stage.grid);
    stage = { grid: transform.grid, curves: transformCurves(transform, stage.curves, () => {}) };
  }
  return predictionKernels().project(stage.curves, constant(view.directions), view.mean);
}

export function squaredDistance(a: Float64Array, b: Float64Array): number {
  let total = 0;
  for (let k = 0; k < a.length; k++) total += (a[k] - b[k]) ** 2;
  return total;
}

/** Each row's distance from the class that it is most like, over that class's limit. */
export function strangeness(
  spaces: readonly ClassSpace[],
  grid: Float64Array,
  curves: Matrix,
): Float64Array {
  const scores = spaces.map(({ view }) => scoresAfter(view, grid, curves));
  function farness(row: number, c: number): number {
    const inEach = spaces.map(
      ({ centres, limits }, k) =>
        squaredDistance(rowOf(scores[k], row), rowOf(centres, c)) / limits[c],
    );
    return Math.max(...inEach);
  }
  return new Float64Array(curves.rows).map((_, row) =>
    Math.min(...spaces[0].limits.map((_, c) => farness(row, c))),
  );
}
