// Some of a fit's folds, on a worker.

import { kernelsFor } from "../../bindings/kernels";
import { runFold } from "../averaging/cross-validate";
import { fitEnsemble } from "../averaging/ensemble";
import type { FoldResult } from "../averaging/learner";
import type { Target } from "../averaging/target";
import { candidateSetFor } from "../candidates/choose";
import type { Progress } from "../core/tasks";
import type { Settings } from "../options/fit-options";
import type { Training } from "../pca/training";

/** Plain data, from which the worker makes the learners again. */
export interface FoldTask {
  readonly training: Training;
  readonly settings: Settings;
  readonly target: Target;
  /** The places of the learners to run, among the candidate set's. */
  readonly pending: readonly number[];
  readonly held: readonly Int32Array[];
  readonly needsGoodness: boolean;
}

export function runFoldTask(
  task: FoldTask,
  onProgress: (progress: Progress) => void,
): FoldResult[][] {
  const { training, settings, target, pending, held, needsGoodness } = task;
  const learners = candidateSetFor(settings).learners(
    kernelsFor(settings.backend),
    training,
    settings,
    [],
  );
  const { entries } = fitEnsemble(
    pending.map((place) => learners[place]),
    target,
  );
  return held.map((rows, index) => {
    const results = runFold(entries, target, rows, needsGoodness);
    onProgress({ done: index + 1, total: held.length });
    return results;
  });
}
