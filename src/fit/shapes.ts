import type { ModelCurve } from "../model/types";
import type { Outcome } from "../outcomes/outcome";
import type { HeldOutShape } from "../pca/held-out-distances";
import { heldOutShape } from "../pca/held-out-distances";
import { modelCurves } from "./build-predictor";
import type { Problem } from "./problem";

const known = new WeakMap<Problem<Outcome>, HeldOutShape[]>();

/** Each curve's shape, with how far from it the training rows lie when they are held out. */
export function shapesOf(problem: Problem<Outcome>): HeldOutShape[] {
  const { kernels, training } = problem;
  const shapes =
    known.get(problem) ??
    training.curves.map((curve) => heldOutShape(kernels, curve, training.groups));
  known.set(problem, shapes);
  return shapes;
}

export function curvesOfModel(problem: Problem<Outcome>): ModelCurve[] {
  const shapes = shapesOf(problem).map(({ shape }) => shape);
  return modelCurves(problem.training, shapes);
}
