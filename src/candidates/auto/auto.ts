// The default library. docs/auto.md describes it.

import type { Kernels } from "../../../bindings/kernels";
import type { Learner } from "../../averaging/learner";
import { range } from "../../core/statistics";
import { discriminantLearner } from "../../learners/discriminant/learner";
import type { Process } from "../../learners/gaussian-process/learner";
import { processLearner } from "../../learners/gaussian-process/learner";
import { penalizedLearner } from "../../learners/penalized/learner";
import type { Slot, SlotList } from "../../learners/penalized/slots";
import { ranksAnything } from "../../learners/penalized/slots";
import type { Settings } from "../../options/fit-options";
import type { Training } from "../../pca/training";
import type { Library } from "../candidate-set";
import { mostCandidates } from "../candidate-set";
import { discriminantSets } from "./discriminants";
import { withinLimit } from "./limit";
import { autoViews, VIEW_ROLES } from "./preprocessings";
import { SURFACES } from "./recipes";
import { autoSlots, hasExactProcesses, manyLandmarks } from "./slots";

/** Scalars that each fold ranks are left to the surfaces on landmarks. */
function exactProcesses(
  training: Training,
  { viewsOfCurve, ranks }: SlotList,
  { tau }: Settings,
): Process[] {
  if (!hasExactProcesses(training, ranks)) return [];
  const scalars = range(ranks.scalars > 0 ? 0 : training.scalars.length);
  const processes = viewsOfCurve.flatMap((places) =>
    VIEW_ROLES.flatMap((role, k) =>
      (SURFACES[role] ?? []).map((surface) => ({
        view: places[k],
        surface,
        scalars,
        tau,
      })),
    ),
  );
  return [...new Map(processes.map((process) => [JSON.stringify(process), process])).values()];
}

function classLearners(kernels: Kernels, training: Training, settings: Settings): Learner[] {
  const slotList = autoSlots(training, settings);
  const { ranks, viewsOfCurve } = slotList;
  const scalars = range(ranks.scalars > 0 ? 0 : training.scalars.length);
  const landmarks = hasExactProcesses(training, ranks) ? 0 : manyLandmarks(training.rows);
  const context = { kernels, training, scalars, seed: settings.seed };
  // Only the penalized learner can rank scalars and curves in each fold.
  const isPlain = ({ form, view }: Slot): boolean => form === "linear" && view === 0;
  const ranked = { ...slotList, slots: slotList.slots.filter(isPlain) };
  return [
    ...discriminantSets(context, viewsOfCurve, landmarks).map((set) =>
      discriminantLearner(kernels, training, set),
    ),
    ...exactProcesses(training, slotList, settings).map((process) =>
      processLearner(kernels, training, process),
    ),
    ...(ranksAnything(slotList) ? [penalizedLearner(kernels, training, ranked, settings)] : []),
  ];
}

export const AUTO_LIBRARY: Library = {
  views(kernels, _, { kept, processed }, { smooth }, warnings) {
    return processed.flatMap((curve) => autoViews(kernels, curve, kept, smooth, warnings));
  },
  learners(kernels, training, settings, warnings) {
    if (training.classes) return classLearners(kernels, training, settings);
    const slotList = withinLimit(
      autoSlots(training, settings),
      mostCandidates(training.rows),
      warnings,
    );
    // A ridge or a surface has one τ for many columns. It barely moves between folds, and is dear to find.
    const keepsTau = ({ form }: Slot): boolean => form === "ridge" || form === "joint";
    const retuned = { ...slotList, slots: slotList.slots.filter((slot) => !keepsTau(slot)) };
    const tunedOnce = { ...slotList, slots: slotList.slots.filter(keepsTau) };
    return [
      penalizedLearner(kernels, training, retuned, settings),
      penalizedLearner(kernels, training, tunedOnce, { ...settings, retune: false }),
      ...exactProcesses(training, slotList, settings).map((process) =>
        processLearner(kernels, training, process),
      ),
    ];
  },
};
