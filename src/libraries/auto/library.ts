// The default library. docs/auto.md describes it.

import { range } from "../../base/statistics";
import type { Training } from "../../curves/training";
import { preprocessed } from "../../curves/training";
import type { Settings } from "../../data/options";
import { penalizedLearner } from "../../learners/penalized/learner";
import type { Slot, SlotList } from "../../learners/penalized/slots";
import type { Process } from "../../learners/process/learner";
import { processLearner } from "../../learners/process/learner";
import type { Library } from "../library";
import { mostCandidates } from "../library";
import { withinLimit } from "./limit";
import { SURFACES } from "./recipes";
import { autoSlots, hasExactProcesses } from "./slots";
import { autoViews, VIEW_ROLES } from "./views";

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

export const AUTO_LIBRARY: Library = {
  views(kernels, rows, { preprocess, smooth }, warnings) {
    return rows.curves.flatMap((_, index) => {
      const curve = preprocessed(kernels, rows, index, preprocess);
      return autoViews(kernels, curve, rows.kept, smooth, warnings);
    });
  },
  learners(kernels, training, settings, warnings) {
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
