import type { Kernels } from "../../bindings/kernels";
import type { Learner } from "../averaging/learner";
import { penalizedLearner } from "../learners/penalized/learner";
import type { Slot } from "../learners/penalized/slots";
import type { Settings } from "../options/fit-options";
import type { Training } from "../pca/training";

/** What is left with no curve: the mean, and least squares on some scalars. */
export function scalarsAlone(
  kernels: Kernels,
  training: Training,
  settings: Settings,
  names: readonly string[],
): Learner {
  const named = names.map((name) => training.scalars.findIndex((scalar) => scalar.name === name));
  const slots = [[], named].map(
    (scalars): Slot => ({
      form: "linear",
      scalars,
      curves: [],
      preprocessing: 0,
      components: [],
      knots: 0,
      tau: 0,
    }),
  );
  const ranks = { scalars: 0, curves: false, components: false };
  const slotList = { counts: [], ofCurves: [], slots, ranks };
  return penalizedLearner(kernels, training, slotList, settings);
}
