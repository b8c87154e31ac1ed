// A fit stops at each sweep, so that its caller decides on which threads the tasks run.

import { type Progress, type Sweep, sweepInTurn } from "../core/tasks";

export const PERCENT = 100;

export interface Stage extends Sweep<unknown> {
  /** Of the work that is left of the fit, as far as that can be foreseen. */
  readonly share: number;
}

export type Stages<Result> = Generator<Stage, Result, unknown>;

export function* swept<Result>(sweep: Sweep<Result>, share: number): Stages<Result> {
  return (yield { ...sweep, share }) as Result;
}

/** The same stages, which tell of their progress as their results are taken. */
export function* reporting<Result>(
  stages: Stages<Result>,
  onProgress?: (progress: Progress) => void,
): Stages<Result> {
  let [reached, done, total] = [0, 0, 0];
  function report(fraction: number): void {
    if (Math.round(fraction * total) === done) return;
    done = Math.round(fraction * total);
    onProgress?.({ done, total });
  }
  try {
    let step = stages.next();
    while (!step.done) {
      const stage = step.value;
      total ||= (stage.share === 1 && stage.count) || PERCENT;
      const span = (1 - reached) * stage.share;
      const take = (index: number, result: unknown): void => {
        stage.take(index, result);
        report(reached + (span * (index + 1)) / stage.count);
      };
      const result = yield { ...stage, take };
      reached += span;
      report(reached);
      step = stages.next(result);
    }
    report(1);
    return step.value;
  } finally {
    stages.return(undefined as never);
  }
}

/** Runs every sweep on this thread. */
export function runStages<Result>(stages: Stages<Result>): Result {
  try {
    let step = stages.next();
    while (!step.done) step = stages.next(sweepInTurn(step.value));
    return step.value;
  } finally {
    stages.return(undefined as never);
  }
}
