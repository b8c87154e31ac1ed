// The algorithm.

import { crossValidate } from "../averaging/cross-validate";
import type { Folds } from "../averaging/folds";
import { cutFolds } from "../averaging/folds";
import type { HeldOut } from "../averaging/learner";
import type { Data } from "../data/data";
import type { FitOptions, Settings } from "../data/options";
import type { Model } from "../format/model";
import { assemble } from "./assemble";
import type { Fitting } from "./fitting";
import { evidenceOf, fitCandidates } from "./fitting";
import type { Decompositions, FitContext } from "./problem";
import { readProblem } from "./problem";
import type { AnyFitOptions, SeveralFitOptions } from "./responses";
import { settingsOfEach } from "./responses";

/** The long part of a fit, which its caller runs in a loop or on workers. */
export interface FoldRequest {
  readonly fitting: Fitting;
  readonly folds: Folds;
  readonly needsGoodness: boolean;
}

export type FitStages = Generator<FoldRequest, Model, HeldOut>;

export function* fitStages(data: Data, settings: Settings, context?: FitContext): FitStages {
  const problem = readProblem(data, settings, context);
  const fitting = fitCandidates(problem);
  const folds = cutFolds(problem.training, settings);
  const weigher = problem.outcome.weighers[settings.weighting];
  const heldOut = yield { fitting, folds, needsGoodness: weigher.needsGoodness ?? false };
  const weighted = weigher.weighted(evidenceOf(fitting, () => heldOut));
  return assemble(data, fitting, heldOut, weighted);
}

/** Runs the folds on this thread. */
export function runStages(stages: FitStages, onProgress?: Settings["onProgress"]): Model {
  let stage = stages.next();
  while (!stage.done) {
    const { fitting, folds, needsGoodness } = stage.value;
    stage = stages.next(crossValidate(fitting.ensemble, folds, { needsGoodness, onProgress }));
  }
  return stage.value;
}

/** Fits every candidate, weights them by their held-out errors, and returns their average. */
export function fit(data: Data, options: FitOptions): Model;
export function fit(data: Data, options: SeveralFitOptions): Model[];
export function fit(data: Data, options: AnyFitOptions): Model | Model[];
export function fit(data: Data, options: AnyFitOptions): Model | Model[] {
  const known: Decompositions = [];
  const models = settingsOfEach(options).map((settings, index, all) =>
    runStages(fitStages(data, settings, { known }), ({ done, total }) =>
      settings.onProgress?.({ done: index * total + done, total: all.length * total }),
    ),
  );
  return Array.isArray(options.response) ? models : models[0];
}
