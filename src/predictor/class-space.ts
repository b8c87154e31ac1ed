import type { Matrix } from "../../bindings/matrix";
import { rowOf } from "../../bindings/matrix";
import { projectRows } from "../../bindings/projection";
import { transformCurves, transformOf } from "../curves/preprocess";
import type { ClassSpace, ModelView } from "./types";

// Where new curves lie among the classes.

/** Each row's scores, from curves on the model's grid. A curve that a step refuses gets NaN. */
export function scoresInView(view: ModelView, grid: Float64Array, curves: Matrix): Matrix {
  let stage = { grid, curves };
  for (const step of view.steps) {
    const transform = transformOf(step, stage.grid);
    stage = { grid: transform.grid, curves: transformCurves(transform, stage.curves, () => {}) };
  }
  return projectRows(stage.curves, view.directions, view.mean);
}

export function squaredDistance(a: Float64Array, b: Float64Array): number {
  let total = 0;
  for (let k = 0; k < a.length; k++) total += (a[k] - b[k]) ** 2;
  return total;
}

/** Each row's distance from the class that it is most like, over that class's limit. */
export function strangeness(space: ClassSpace, grid: Float64Array, curves: Matrix): Float64Array {
  const { view, centres, limits } = space;
  const scores = scoresInView(view, grid, curves);
  return new Float64Array(scores.rows).map((_, row) =>
    Math.min(
      ...limits.map((limit, c) => squaredDistance(rowOf(scores, row), rowOf(centres, c)) / limit),
    ),
  );
}
