// The algorithm. `runRound` has one pass of it: candidates, folds and weights.

import type { Data } from "../data/data";
import type { FitOptions, Settings } from "../data/options";
import type { Model } from "../format/model";
import { assemble } from "./assemble";
import type { Decompositions, FitContext } from "./problem";
import { readProblem, readProblemPastFlat } from "./problem";
import type { AnyFitOptions, SeveralFitOptions } from "./responses";
import { settingsOfEach } from "./responses";
import type { Stages } from "./round";
import { runRound, runStages } from "./round";
import { withoutWrongRows } from "./set-aside";

export function* fitStages(data: Data, settings: Settings, context?: FitContext): Stages<Model> {
  const problem = (settings.robust ? readProblemPastFlat : readProblem)(data, settings, context);
  const first = yield* runRound(problem);
  const vetted = yield* withoutWrongRows(data, first);
  return assemble(data, vetted);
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
