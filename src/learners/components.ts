// A view's principal components, as learners save and describe them.

import type { NamedScore } from "../averaging/learner";
import type { Training } from "../curves/training";
import type { View } from "../curves/views";
import type { BasisSummary } from "../summary/types";

export function componentScore({ scores }: View, component: number): NamedScore {
  const combination = new Float64Array(scores.columns);
  combination[component] = 1;
  return { name: `component ${component + 1}`, combination };
}

export function describeComponents({ curves }: Training, view: View): BasisSummary {
  return {
    curve: curves[view.curve].name,
    preprocess: [...view.preprocess],
    kind: "pca",
    eigenvalues: Array.from(view.eigenvalues),
    explained: Array.from(view.explained),
  };
}
