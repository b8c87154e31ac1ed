import { type Choice, CvmaError } from "../core/errors";
import { say, type Words } from "../core/remedies";
import { counted } from "../core/wording";

export function invalidTable(message: Words, choices?: readonly Choice[]): CvmaError {
  return new CvmaError("invalid-table", message, undefined, choices);
}

export function choicesOf(
  option: string,
  values: readonly (string | number | { name: string })[],
): Choice[] {
  return values.map((value) => ({
    option,
    value: typeof value === "object" ? value.name : String(value),
  }));
}

let ceilings: Readonly<Record<string, number>> = {};

/** Lowers every reader's limits, by their unit, on a thread that reads only what strangers send. */
export function lowerLimits(byUnit: typeof ceilings): void {
  ceilings = byUnit;
}

export function checkLimit(
  size: number,
  usual: number,
  what: string,
  unit: string,
  remedy: Words,
): void {
  const limit = Math.min(usual, ceilings[unit] ?? usual);
  if (size <= limit) return;
  throw new CvmaError(
    "too-large",
    say`${what} more than ${counted(limit, unit)}, which is the limit. ${remedy}`,
  );
}

export function brokenQuote(line: number): CvmaError {
  return invalidTable(`Line ${line} has a quote that does not close its cell. Mend the quotes.`);
}
