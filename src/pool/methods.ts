// What a worker can be asked to do.

import workerpool from "workerpool";
import type { FoldResult } from "../averaging/learner";
import type { Progress } from "../core/tasks";
import type { Data } from "../dataset/data";
import { runResample } from "../explain/bootstrap";
import { fit } from "../fit/fit";
import type { AnyFitOptions } from "../fit/responses";
import type { AnyModel } from "../model/format/model";
import type { AnySummary } from "../model/summary";
import { runStudyTask } from "../paper/study/replicate";
import { type PredictionsOf, type PredictOptions, predict } from "../predict/predict";
import { runTrial } from "../validate/trial";
import { type FoldTask, runFoldTask } from "./folds";

function emit(progress: Progress): void {
  workerpool.workerEmit(progress);
}

export const METHODS = {
  fit: (data: Data, options: AnyFitOptions, reports: boolean): AnyModel | AnyModel[] =>
    fit(data, { ...options, onProgress: reports ? emit : undefined }),
  predict: (model: AnyModel, data: Data, options: PredictOptions): PredictionsOf<AnySummary> =>
    predict(model, data, options),
  runFolds: (task: FoldTask): FoldResult[][] => runFoldTask(task, emit),
  runResample,
  runStudyTask,
  runTrial,
};

export type PoolMethods = typeof METHODS;
