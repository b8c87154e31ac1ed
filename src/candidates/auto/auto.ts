// The default candidate set. docs/auto.md describes it.

import type { Kernels } from "../../../bindings/kernels";
import type { Learner } from "../../averaging/learner";
import { range } from "../../core/statistics";
import { discriminantLearner } from "../../learners/discriminant/learner";
import { type ExactGp, exactGpLearner } from "../../learners/gaussian-process/learner";
import { penalizedLearner } from "../../learners/penalized/learner";
import { ranksAnything, type Slot, type SlotList } from "../../learners/penalized/slots";
import type { Settings } from "../../options/fit-options";
import type { Training } from "../../pca/training";
import { type CandidateSet, mostCandidates } from "../candidate-set";
import { discriminantSets } from "./discriminants";
import { withinLimit } from "./limit";
import { autoPreprocessings, ROLES } from "./preprocessings";
import { GP_SETTINGS } from "./recipes";
import { autoSlots, hasExactGps, manyLandmarks } from "./slots";

/** Scalars that each fold ranks are left to the Gaussian processes on landmarks. */
function exactGps(training: Training, { ofCurves, ranks }: SlotList, { tau }: Settings): ExactGp[] {
  if (!hasExactGps(training, ranks)) return [];
  const scalars = range(ranks.scalars > 0 ? 0 : training.scalars.length);
  const exact = ofCurves.flatMap((places) =>
    ROLES.flatMap((role, k) =>
      (GP_SETTINGS[role] ?? []).map((gp) => ({
        preprocessing: places[k],
        gp,
        scalars,
        tau,
      })),
    ),
  );
  return [...new Map(exact.map((process) => [JSON.stringify(process), process])).values()];
}

function classLearners(kernels: Kernels, training: Training, settings: Settings): Learner[] {
  const slotList = autoSlots(training, settings);
  const { ranks, ofCurves } = slotList;
  const scalars = range(ranks.scalars > 0 ? 0 : training.scalars.length);
  const landmarks = hasExactGps(training, ranks) ? 0 : manyLandmarks(training.rows);
  const context = { kernels, training, scalars, seed: settings.seed };
  // Only the penalized learner can rank scalars and curves in each fold.
  const isPlain = ({ form, preprocessing }: Slot): boolean =>
    form === "linear" && preprocessing === 0;
  const ranked = { ...slotList, slots: slotList.slots.filter(isPlain) };
  return [
    ...discriminantSets(context, ofCurves, landmarks).map((set) =>
      discriminantLearner(kernels, training, set),
    ),
    ...exactGps(training, slotList, settings).map((process) =>
      exactGpLearner(kernels, training, process),
    ),
    ...(ranksAnything(slotList) ? [penalizedLearner(kernels, training, ranked, settings)] : []),
  ];
}

export const AUTO_CANDIDATES: CandidateSet = {
  preprocessings(kernels, _, { kept, processed }, { smooth }, warnings) {
    return processed.flatMap((curve) => autoPreprocessings(kernels, curve, kept, smooth, warnings));
  },
  learners(kernels, training, settings, warnings) {
    if (training.classes) return classLearners(kernels, training, settings);
    const slotList = withinLimit(
      autoSlots(training, settings),
      mostCandidates(training.rows),
      warnings,
    );
    // A ridge or a Gaussian process has one τ for many columns. It is slow to find, and barely
    // moves between folds.
    const keepsTau = ({ form }: Slot): boolean => form === "ridge" || form === "joint";
    const retuned = { ...slotList, slots: slotList.slots.filter((slot) => !keepsTau(slot)) };
    const tunedOnce = { ...slotList, slots: slotList.slots.filter(keepsTau) };
    return [
      penalizedLearner(kernels, training, retuned, settings),
      penalizedLearner(kernels, training, tunedOnce, { ...settings, retune: false }),
      ...exactGps(training, slotList, settings).map((process) =>
        exactGpLearner(kernels, training, process),
      ),
    ];
  },
};
