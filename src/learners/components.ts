// A preprocessing's principal components, as learners save and describe them.

import type { BasisSummary } from "../model/summary";
import type { NamedScore } from "../model/terms/term-kind";
import type { Preprocessing } from "../pca/scores";
import type { Training } from "../pca/training";

export function componentScore({ scores }: Preprocessing, component: number): NamedScore {
  const combination = new Float64Array(scores.columns);
  combination[component] = 1;
  return { name: `component ${component + 1}`, combination };
}

/** `auto` has thousands of these, so further digits would take up much of a saved model. */
const DIGITS_OF_MANY = 4;

export function describeComponents(
  { curves, preprocessings }: Training,
  preprocessing: Preprocessing,
): BasisSummary {
  const areMany = preprocessings.length > curves.length;
  const listed = (values: Float64Array): number[] =>
    Array.from(values, (value) => (areMany ? Number(value.toPrecision(DIGITS_OF_MANY)) : value));
  return {
    curve: curves[preprocessing.curve].name,
    preprocess: [...preprocessing.preprocess],
    kind: "pca",
    eigenvalues: listed(preprocessing.eigenvalues),
    explained: listed(preprocessing.explained),
  };
}
