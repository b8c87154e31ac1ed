// The views of every curve. They do not depend on the response, so several responses can share them.
import type { Kernels } from "../../bindings/kernels";
import type { Warning } from "../base/errors";
import { decompose, type Processed, type View, withStep } from "../curves/views";
import type { Training } from "../curves/whole-curve";
import type { Settings } from "../data/options";
import { autoViews } from "./auto-views";
import { checkSetSize, wantedComponents } from "./paper-candidates";

/** Each curve after the user's own steps. */
export function preprocessed(
  kernels: Kernels,
  training: Training,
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

export function learnViews(
  kernels: Kernels,
  training: Training,
  settings: Settings,
  warnings: Warning[],
): View[] {
  const { curves, rows, kept } = training;
  const wanted = wantedComponents(settings, rows);
  const points = Math.max(...curves.map(({ grid }) => grid.length));
  checkSetSize(training, settings, Math.min(wanted.count, rows - 1, points));
  return curves.flatMap((_, index) => {
    const curve = preprocessed(kernels, training, index, settings.preprocess);
    if (settings.candidates === "auto")
      return autoViews(kernels, curve, kept, settings.smooth, warnings);
    return [decompose(kernels, curve, wanted)];
  });
}
