// The user's limits for one response, as they are typed.

import { type Ends, endsIn } from "../../core/ends";
import { parseDecimal } from "../../core/numbers";
import type { AcceptanceLimits } from "../../outcomes/outcome";
import type { Field, Typed } from "./fields";

export const ACCEPTANCE_FIELDS: readonly Field[] = [
  { name: "maxSep", label: "Largest acceptable SEP", hint: "by ISO 12099" },
  { name: "maxBias", label: "Largest acceptable bias", hint: "by ISO 12099" },
];

export function specificationFields(response: string): Field[] {
  return [
    { name: "low", label: `Lowest ${response}`, hint: "no limit" },
    { name: "high", label: `Highest ${response}`, hint: "no limit" },
  ];
}

/** With a fault, there are no limits. */
export interface Read<Limits> {
  readonly limits?: Limits;
  readonly fault?: { readonly field: string; readonly message: string };
}

/** A comma is a decimal mark, except where it may as well mark thousands. */
function numberOf(text = ""): number | undefined {
  const plain = text.trim();
  if (plain === "") return undefined;
  return /^-?[1-9]\d{0,2},\d{3}$/.test(plain) ? NaN : parseDecimal(plain.replace(",", "."));
}

export function readSpecification(typed: Typed): Read<Ends> {
  const field = ["low", "high"].find((name) => !Number.isFinite(numberOf(typed[name]) ?? 0));
  if (field) return { fault: { field, message: "Give a number, such as 12.5 or 1200." } };
  const ends = [typed.low, typed.high].map((text) => numberOf(text) ?? null);
  if (ends.every((end) => end === null)) return {};
  const limits = endsIn(ends);
  const message = "The highest value must be above the lowest.";
  return limits ? { limits } : { fault: { field: "high", message } };
}

export function readAcceptance(typed: Typed): Read<AcceptanceLimits> {
  const isSound = (value = 1): boolean => Number.isFinite(value) && value > 0;
  const wrong = ACCEPTANCE_FIELDS.find(({ name }) => !isSound(numberOf(typed[name])));
  return wrong
    ? { fault: { field: wrong.name, message: "Give a number above 0, such as 0.5." } }
    : { limits: { maxSep: numberOf(typed.maxSep), maxBias: numberOf(typed.maxBias) } };
}

export function describeSpecification([low, high]: Ends): string {
  if (low === null) return `at most ${high}`;
  return high === null ? `at least ${low}` : `${low} to ${high}`;
}
