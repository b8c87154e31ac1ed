import { CvmaError } from "./errors";
import { quote } from "./wording";

/** Sums of squares of values within this size, and its inverse, neither overflow nor vanish. */
export const LARGEST_VALUE = 1e100;

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** A decimal number, or NaN. Unlike `Number`, it takes no blank, hexadecimal or infinity. */
export function parseDecimal(text: string): number {
  return text.length < 400 && DECIMAL.test(text.trim()) ? Number(text) : NaN;
}

export function isUsable(value: unknown): value is number {
  return typeof value === "number" && Math.abs(value) <= LARGEST_VALUE;
}

export function isMissing(value: unknown): boolean {
  return value === null || value === undefined || value === "" || Number.isNaN(value);
}

/** Why a value is not usable. `place` starts the sentence, and `row` counts from 1. */
export function unusableValue(value: unknown, place: string, row: number): CvmaError {
  if (isMissing(value)) {
    const message = `${place} is missing. Fill it in, or remove the row.`;
    return new CvmaError("missing-value", message, row);
  }
  const problem = Number.isFinite(value)
    ? `which is beyond ±${LARGEST_VALUE}. Correct it, or change the units`
    : "which is not a finite number. Correct it, or remove the row";
  return new CvmaError("invalid-value", `${place} is ${quote(value)}, ${problem}.`, row);
}

/** Whether values differ at all. They must not differ so little that their squares vanish. */
export function varies(largestDifference: number, what: string): boolean {
  if (largestDifference > 0 && largestDifference < 1 / LARGEST_VALUE) {
    const message = `${what} varies by less than ${1 / LARGEST_VALUE}. Change its units.`;
    throw new CvmaError("invalid-value", message);
  }
  return largestDifference > 0;
}
