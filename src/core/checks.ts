// Checks of single options, from which each call builds its table of options.

import { CvmaError } from "./errors";
import { option, say, type Words } from "./remedies";
import { listed, quote, suggestion } from "./wording";

export type Check<T> = (value: unknown, name: string) => T;
export type Checks<T> = { readonly [Name in keyof T]-?: Check<Exclude<T[Name], undefined>> };

export function isDeeperThan(levels: number, value: unknown): boolean {
  if (typeof value !== "object" || value === null || ArrayBuffer.isView(value)) return false;
  return levels === 0 || Object.values(value).some((inner) => isDeeperThan(levels - 1, inner));
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** An option within another, such as a candidate's scalars, has no flag or control of its own. */
function subject(name: string): Words {
  const [, own, entry = ""] = /^(\w+)( \(entry \d+\))?$/.exec(name) ?? [];
  return own ? say`${option(own)}${entry}` : `The option ${name}`;
}

export function invalidOption(name: string, wanted: string, value: unknown, hint = ""): CvmaError {
  const message = say`${subject(name)} must be ${wanted}, but it is ${quote(value)}.${hint}`;
  return new CvmaError("invalid-option", message);
}

export function satisfying<T>(wanted: string, test: (value: unknown) => boolean): Check<T> {
  return (value, name) => {
    if (!test(value)) throw invalidOption(name, wanted, value);
    return value as T;
  };
}

export const text: Check<string> = satisfying("a name", (value) => typeof value === "string");

export const trueOrFalse: Check<boolean> = satisfying(
  "true or false",
  (value) => typeof value === "boolean",
);

export const anyInteger: Check<number> = satisfying("a whole number", Number.isSafeInteger);

export function callback<T>(): Check<T> {
  return satisfying("a function", (value) => typeof value === "function");
}

export function integer(least: number, most = Infinity): Check<number> {
  const range = most === Infinity ? `of at least ${least}` : `from ${least} to ${most}`;
  return satisfying(
    `a whole number ${range}`,
    (value) => Number.isSafeInteger(value) && Number(value) >= least && Number(value) <= most,
  );
}

export function oneOf<const T extends string>(choices: readonly T[], other = ""): Check<T> {
  return (value, name) => {
    if (choices.includes(value as T)) return value as T;
    const hint = typeof value === "string" ? suggestion(value, choices) : "";
    throw invalidOption(name, `one of ${choices.join(", ")}${other}`, value, hint);
  };
}

/** A list in which nothing repeats. */
export function distinct<T>(item: Check<T>): Check<T[]> {
  return (value, name) => {
    if (!Array.isArray(value)) throw invalidOption(name, "a list", value);
    const seen = new Set<T>();
    for (const [index, entry] of value.entries()) {
      const checked = item(entry, `${name} (entry ${index + 1})`);
      if (seen.has(checked)) {
        const message = say`${subject(name)} lists ${quote(entry)} twice. List it once.`;
        throw new CvmaError("invalid-option", message);
      }
      seen.add(checked);
    }
    return [...seen];
  };
}

/** Checks each option given, and copies it. One that is `undefined` counts as not given. */
export function checkOptions<T>(given: unknown, checks: Checks<T>, within = ""): Partial<T> {
  if (!isRecord(given)) {
    const message = `The options${within} must be an object, but they are ${quote(given)}.`;
    throw new CvmaError("invalid-option", message);
  }
  const checked: Partial<T> = {};
  for (const [name, value] of Object.entries(given)) {
    if (!Object.hasOwn(checks, name)) {
      const names = Object.keys(checks);
      const known = names.length > 0 ? `The options are ${listed(names, 30)}.` : "Leave it out.";
      const hint = suggestion(name, names) || ` ${known}`;
      throw new CvmaError("unknown-option", `There is no option ${quote(name)}${within}.${hint}`);
    }
    const key = name as keyof T;
    if (value !== undefined) checked[key] = checks[key](value, name + within);
  }
  return checked;
}

export function conflict(message: Words): CvmaError {
  return new CvmaError("conflicting-options", message);
}

/** One value or a list of them, as a list. */
export function oneOrMore<T>(item: Check<T>): Check<T[]> {
  return (value, name) => {
    if (!Array.isArray(value)) return [item(value, name)];
    if (value.length === 0) throw invalidOption(name, "at least one value", value);
    return distinct(item)(value, name);
  };
}
