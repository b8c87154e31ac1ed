// What a worker can be asked to do.

import workerpool from "workerpool";
import type { FoldResult } from "../averaging/learner";
import type { Progress } from "../base/tasks";
import type { Data } from "../data/data";
import { runResample } from "../explanation/bootstrap";
import { fitAny } from "../fit/fit";
import type { AnyFitOptions } from "../fit/responses";
import type { AnyModel } from "../format/model";
import { predictAny } from "../prediction/predict";
import { runStudyTask } from "../study/replicate";
import { runTrial } from "../validation/run-trial";
import type { FoldTask } from "./folds";
import { runFoldTask } from "./folds";

function emit(progress: Progress): void {
  workerpool.workerEmit(progress);
}

export const METHODS = {
  fit: (data: Data, options: AnyFitOptions, reports: boolean): AnyModel | AnyModel[] =>
    fitAny(data, { ...options, onProgress: reports ? emit : undefined }),
  predict: predictAny,
  runFolds: (task: FoldTask): FoldResult[][] => runFoldTask(task, emit),
  runResample,
  runStudyTask,
  runTrial,
};

export type PoolMethods = typeof METHODS;
