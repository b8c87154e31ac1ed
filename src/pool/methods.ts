// What a worker can be asked to do.
import workerpool from "workerpool";
import { type Backend, kernelsFor } from "../../bindings/kernels";
import type { Plan } from "../averaging/plan";
import { type FoldResult, runFold } from "../averaging/run-fold";
import type { Progress } from "../base/tasks";
import type { Data } from "../data/data";
import { type AnyFitOptions, fit } from "../model/fit";
import { type Predictions, type PredictOptions, predict } from "../model/predict";
import type { Model } from "../model/types";
import { runStudyTask } from "../study/replicate";
import { runTrial } from "../validation/trial";

function emit(progress: Progress): void {
  workerpool.workerEmit(progress);
}

export const METHODS = {
  fit: (data: Data, options: AnyFitOptions, reports: boolean): Model | Model[] =>
    fit(data, { ...options, onProgress: reports ? emit : undefined }),
  predict: (model: Model, data: Data, options: PredictOptions): Predictions =>
    predict(model, data, options),
  runFolds: (
    backend: Backend,
    plan: Plan,
    folds: readonly Int32Array[],
    needsGoodness: boolean,
  ): FoldResult[] =>
    folds.map((held, index) => {
      const result = runFold(kernelsFor(backend), plan, held, needsGoodness);
      emit({ done: index + 1, total: folds.length });
      return result;
    }),
  runStudyTask,
  runTrial,
};

export type PoolMethods = typeof METHODS;
