// `nested`, `subsets` and listed candidates: additive models, on one preprocessing of each curve.

import { penalizedLearner } from "../../learners/penalized/learner";
import { decompose } from "../../pca/scores";
import { weightsWithoutGaps } from "../../preprocess/grid";
import type { CandidateSet } from "../candidate-set";
import { checkSetSize, paperSlots, wantedComponents } from "./slots";

export const PAPER_CANDIDATES: CandidateSet = {
  preprocessings(kernels, rows, { whole, processed }, settings) {
    const wanted = wantedComponents(settings, rows.rows);
    const points = Math.max(...whole.map(({ grid }) => grid.length));
    checkSetSize(
      { ...rows, curves: whole },
      settings,
      Math.min(wanted.count, rows.rows - 1, points),
    );
    return processed.map((curve) => {
      // The trapezoid rule would give the ends of the ranges all that was cropped between them.
      const hasRanges = curve.steps.some(({ kind }) => kind === "ranges");
      return decompose(
        kernels,
        curve,
        hasRanges ? { ...wanted, weights: weightsWithoutGaps(curve.grid) } : wanted,
      );
    });
  },
  learners(kernels, training, settings, warnings) {
    const slotList = paperSlots(training, settings, warnings);
    return [penalizedLearner(kernels, training, slotList, settings)];
  },
};
