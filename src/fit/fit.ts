// The algorithm. `runRound` has one pass of it: candidates, folds and weights.

import { usableBackend } from "../../bindings/backend";
import { kernelsFor } from "../../bindings/kernels";
import type { Data } from "../dataset/data";
import type { AnyModel, ClassModel, Model } from "../model/format/model";
import type { ClassFitOptions, FitOptions, Settings } from "../options/fit-options";
import { assembleClasses } from "../outcomes/classification/assemble";
import type { ClassOutcome } from "../outcomes/classification/outcome";
import type { Outcome } from "../outcomes/outcome";
import { assembleNumbers } from "./assemble";
import type { Decompositions, FitContext } from "./problem";
import { readProblem, readProblemPastFlat } from "./problem";
import type { AnyFitOptions, OneOrSeveral, Several, SeveralFitOptions } from "./responses";
import { settingsOfEach } from "./responses";
import type { Stages } from "./round";
import { runRound, runStages } from "./round";
import type { Vetted } from "./set-aside";
import { withoutWrongRows } from "./set-aside";

/** Whoever drives it calls `return` on giving up, which frees the fit's matrices at once. */
export function* fitStages(data: Data, settings: Settings, context?: FitContext): Stages<AnyModel> {
  const kernels = kernelsFor(usableBackend(settings.backend, [])).openScope();
  try {
    const read = settings.robust ? readProblemPastFlat : readProblem;
    const problem = read<Outcome>(data, settings, { ...context, kernels });
    const first = yield* runRound(problem);
    const vetted = yield* withoutWrongRows(data, first);
    return settings.classes
      ? assembleClasses(data, vetted as Vetted<ClassOutcome>)
      : assembleNumbers(data, vetted as Vetted);
  } finally {
    kernels.close();
  }
}

/** Fits every candidate, weights them by their held-out errors, and returns their average. */
export function fit(data: Data, options: FitOptions): Model;
export function fit(data: Data, options: SeveralFitOptions): Model[];
export function fit(data: Data, options: ClassFitOptions): ClassModel;
export function fit(data: Data, options: Several<ClassFitOptions>): ClassModel[];
export function fit(data: Data, options: OneOrSeveral<FitOptions>): Model | Model[];
export function fit(data: Data, options: AnyFitOptions): AnyModel | AnyModel[] {
  return fitAny(data, options);
}

export function fitAny(data: Data, options: AnyFitOptions): AnyModel | AnyModel[] {
  const known: Decompositions = [];
  const models = settingsOfEach(options).map((settings, index, all) =>
    runStages(fitStages(data, settings, { known }), ({ done, total }) =>
      settings.onProgress?.({ done: index * total + done, total: all.length * total }),
    ),
  );
  return Array.isArray(options.response) ? models : models[0];
}
