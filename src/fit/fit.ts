// The algorithm. `runRound` has one pass of it: candidates, folds and weights.

import { kernelsFor } from "../../bindings/kernels";
import type { Progress } from "../core/tasks";
import type { Data } from "../dataset/data";
import type { AnyModel } from "../model/format/model";
import type { FitOptions, Settings } from "../options/fit-options";
import { asFirstOfTwo, checkCrowded, comparison } from "./anonymous";
import { assemble } from "./assemble";
import { overResponses } from "./over-responses";
import { type Decompositions, type FitContext, readingProblem } from "./problem";
import type {
  AnyFitOptions,
  Asking,
  ForEach,
  ListOptions,
  ModelOf,
  Names,
  OnError,
} from "./responses";
import { settingsOfEach, withoutOnError } from "./responses";
import { vet } from "./set-aside";
import { runStages, type Stages } from "./stages";

/** Whoever drives it calls `return` on giving up, which frees the fit's matrices at once. */
export function* fitStages(data: Data, settings: Settings, context?: FitContext): Stages<AnyModel> {
  const kernels = kernelsFor(settings.backend).openScope();
  try {
    const problem = yield* readingProblem(data, settings, { ...context, kernels });
    if (!settings.anonymous || context?.isResample) return assemble(yield* vet(problem));
    checkCrowded(problem.training);
    const vetted = yield* asFirstOfTwo(vet(problem));
    checkCrowded(vetted.last.training);
    if (settings.candidates !== "auto") return assemble(vetted);
    const usual = yield* fitStages(data, { ...settings, anonymous: false }, context);
    return assemble(vetted, comparison(usual.summary));
  } finally {
    kernels.close();
  }
}

/** A model for each response. They share the work on the curves. */
export function stagesOfEach(
  data: Data,
  each: readonly Settings[],
  onProgress?: (progress: Progress) => void,
  onError?: OnError,
): Stages<AnyModel[]> {
  return overResponses(fitterOf(data), data, each, onProgress, onError);
}

export function fitterOf(data: Data): (settings: Settings) => Stages<AnyModel> {
  const known: Decompositions = [];
  return (settings) => fitStages(data, settings, { known });
}

/** Fits every candidate, weights them by their held-out errors, and returns their average. */
export function fit<Responses extends Names = string, Classes extends boolean = false>(
  data: Data,
  options: Asking<FitOptions, Responses, Classes> & ListOptions,
): ForEach<Responses, ModelOf<Classes>>;
export function fit(data: Data, given: AnyFitOptions): AnyModel | AnyModel[] {
  const [options, onError] = withoutOnError(given);
  const models = runStages(
    stagesOfEach(data, settingsOfEach(options), options.onProgress, onError),
  );
  return Array.isArray(options.response) ? models : models[0];
}
