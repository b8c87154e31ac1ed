import { CvmaError, reworded } from "../core/errors";
import { listed } from "../core/wording";
import { runClassTrial } from "./class-trial";
import type { Trial, TrialResult } from "./trial";
import { runNumberTrial } from "./trial";

export function runTrial(trial: Trial): TrialResult {
  try {
    return trial.settings.classes ? runClassTrial(trial) : runNumberTrial(trial);
  } catch (error) {
    if (trial.test || !(error instanceof CvmaError)) throw error;
    // What is true of a fold's rows, such as a constant response, may be false of the data.
    const rows = listed(Array.from(trial.scored, (row) => row + 1));
    throw reworded(
      error,
      `With an outer fold held out (rows ${rows}): ${error.message} If a fit of all the rows works, validate with --test.`,
    );
  }
}
