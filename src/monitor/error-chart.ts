// The rules of ISO 12099 for a chart of errors.

import { mean } from "../core/statistics";
import { FIRST_RUNS } from "./repeat-chart";

const RUN = 9;

export const ERROR_RULES = {
  action: "one row past 3 times the model's error",
  warning: "two of three rows past twice the model's error, on one side",
  run: "nine rows in a row on one side",
} as const;

/** The rules that the last error completes. Errors are in times the model's own. */
export function brokenRules(errors: readonly number[]): string[] {
  const at = errors.length - 1;
  const side = Math.sign(errors[at]);
  const latest = (count: number): number[] => errors.slice(-count).map((error) => side * error);
  const size = Math.abs(errors[at]);
  return [
    size > 3 && ERROR_RULES.action,
    size > 2 && latest(3).filter((error) => error > 2).length >= 2 && ERROR_RULES.warning,
    latest(RUN).filter((error) => error > 0).length === RUN && ERROR_RULES.run,
  ].filter((rule) => rule !== false);
}

/**
 * Judges a sample's later errors by their change. It may well stay on one side, so that is no alarm,
 * unless it stays past the limit for one run.
 */
export function repeatRules(first: number): (error: number) => string[] {
  const [usual, changes]: number[][] = [[first], []];
  return (error) => {
    const change = (error - mean(usual)) / Math.sqrt(1 + 1 / usual.length);
    changes.push(change);
    if (usual.length < FIRST_RUNS && Math.abs(change) <= 2) usual.push(error);
    const staysWrong = Math.min(Math.abs(error), Math.abs(mean(usual))) > 3;
    const changed = brokenRules(changes)
      .filter((rule) => rule !== ERROR_RULES.run)
      .map((rule) => `${rule}, from a repeated sample's first runs`);
    return staysWrong ? [ERROR_RULES.action, ...changed] : changed;
  };
}
