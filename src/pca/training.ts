// What every learner starts from, as plain data that a worker can be sent.

import type { Kernels } from "../../bindings/kernels";
import type { Rows } from "../dataset/rows";
import type { Curve } from "./curve";
import type { Processed, View } from "./scores";
import { withStep } from "./scores";

export interface WholeRows extends Rows {
  readonly curves: readonly Curve[];
}

export interface Training extends WholeRows {
  /** They have not seen the response, so that folds and responses can share them. */
  readonly views: readonly View[];
}

/** Each curve after the user's own steps. */
export function preprocessed(
  kernels: Kernels,
  training: WholeRows,
  curve: number,
  steps: readonly string[],
): Processed {
  const { kind, grid, values, shape } = training.curves[curve];
  const raw: Processed = {
    curve,
    grid,
    values,
    preprocess: [],
    steps: [],
    shape: kind === "sparse" ? shape : undefined,
  };
  return steps.reduce((from, text) => withStep(kernels, from, text, training.kept), raw);
}
