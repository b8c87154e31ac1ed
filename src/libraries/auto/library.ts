// The default library. docs/auto.md describes it.

import { preprocessed } from "../../curves/training";
import { penalizedLearner } from "../../learners/penalized/learner";
import type { Library } from "../library";
import { mostCandidates } from "../library";
import { withinLimit } from "./limit";
import { autoSlots } from "./slots";
import { autoViews } from "./views";

export const AUTO_LIBRARY: Library = {
  views(kernels, rows, { preprocess, smooth }, warnings) {
    return rows.curves.flatMap((_, index) => {
      const curve = preprocessed(kernels, rows, index, preprocess);
      return autoViews(kernels, curve, rows.kept, smooth, warnings);
    });
  },
  learners(kernels, training, settings, warnings) {
    const slots = withinLimit(
      autoSlots(training, settings),
      mostCandidates(training.rows),
      warnings,
    );
    return [penalizedLearner(kernels, training, slots, settings)];
  },
};
