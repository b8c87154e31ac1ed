import { type Checks, checkOptions, conflict, integer, oneOf } from "../core/checks";
import { option, say } from "../core/remedies";
import { type Data, dataOption } from "../dataset/data";
import type { EitherFitOptions } from "../options/fit-options";
import { type FitOptions, fitChecks, type Settings } from "../options/fit-options";
import { readSettings } from "../options/settings";

export interface ValidateOptions extends FitOptions {
  /** Rows to score on. Without them, the whole procedure is repeated in outer folds. */
  test?: Data;
  /** How many random partitions. Default: 1. */
  repeats?: number;
  /** `forward` predicts later rows from earlier ones only. Default: `folds`. */
  outer?: "folds" | "forward";
  /** Default: 10, or fewer if the rows are few. */
  outerFolds?: number;
}

export interface ClassValidateOptions extends Omit<ValidateOptions, "classes"> {
  classes: true;
}

export type EitherValidateOptions = Omit<ValidateOptions, "classes"> & EitherFitOptions;

export interface ValidationSettings extends Pick<ValidateOptions, "test" | "outerFolds"> {
  readonly fit: Settings;
  readonly repeats: number;
  readonly outer: "folds" | "forward";
}

function validateChecks(): Checks<EitherValidateOptions> {
  return {
    ...fitChecks(),
    test: dataOption,
    repeats: integer(1, 10_000),
    outer: oneOf(["folds", "forward"]),
    outerFolds: integer(2),
  };
}

export function readValidationSettings(options: unknown): ValidationSettings {
  const given = checkOptions(options ?? {}, validateChecks());
  const { test, repeats = 1, outer, outerFolds, onProgress: _, ...rest } = given;
  const fit = readSettings(rest);
  if (test && (outer || outerFolds)) {
    throw conflict(
      say`With test rows there are no outer folds. Give ${option("test")} or ${option("outer")}, not both.`,
    );
  }
  if (repeats > 1 && fit.split !== "random") {
    throw conflict(
      say`Every repeat of ${fit.split} folds is the same. Use ${option("split", "random")}, or 1 repeat.`,
    );
  }
  return { fit, test, repeats, outer: outer ?? "folds", outerFolds };
}
