// Fits with likelier values for those that are known only to lie beyond a limit.

import { rowsOutside } from "../averaging/folds";
import { heldOutPredictions } from "./left-out";
import type { Problem } from "./problem";
import { problemWithin, problemWithValues } from "./problem";
import type { Round } from "./round";
import { runRound } from "./round";
import type { Stages } from "./stages";

const FILLINGS = 2;

export function isCensored({ training }: Problem): boolean {
  return training.response.limits?.some(Boolean) ?? false;
}

/**
 * A round, in which any censored values are filled in. That starts from a fit without their rows,
 * since one that takes each limit for a value learns to stop there.
 */
export function* withFilledValues(problem: Problem): Stages<Round> {
  if (!isCensored(problem)) return yield* runRound(problem);
  const { rows, response } = problem.training;
  const censored = rowsOutside(rows).filter((row) => response.limits?.[row]);
  const without = yield* runRound(problemWithin(problem, rowsOutside(rows, censored)));
  return yield* filled(problem, heldOutPredictions(problem, without, censored), FILLINGS);
}

function* filled(problem: Problem, predictions: Float64Array, times: number): Stages<Round> {
  const next = yield* runRound(
    problemWithValues(problem, problem.outcome.filledValues(predictions)),
  );
  return times > 1 ? yield* filled(next, next.outcome.predictions(next.errors), times - 1) : next;
}
