// The library's errors and warnings, with the service's parameters for their remedies.

import type { CvmaError, Warning } from "../../core/errors";
import { type Remedy, type Voice, type Words, worded } from "../../core/remedies";
import { COMMAND } from "../voice";
import { isParameter } from "./query";

/** Proxies allow an answer's headers about 4,000 bytes in all. */
const LONGEST_HEADER = 3000;

/** What is no parameter can only be done with the command. */
function asParameter(remedy: Remedy): string {
  const { option, value } = remedy;
  if (option === "part") return "the parameter sheet or variable";
  if (!isParameter(option)) return `the command's ${COMMAND.option(remedy)}`;
  if (value === undefined) return `the parameter ${option}`;
  return `?${new URLSearchParams({ [option]: String(value) })}`;
}

const SERVICE: Voice = {
  option: asParameter,
  phrases: { ...COMMAND.phrases, modelsPlace: "", namedJoin: "by sending all the curves as JSON" },
};

export function inParameters(words: Words): string {
  return worded(words, SERVICE);
}

export function errorJson(error: CvmaError): object {
  const { code, row, choices, remedies } = error;
  return { code, message: inParameters(error), row, choices, remedies };
}

/** JSON in ASCII, which any header can hold. Where it would be too long, the later ones have only their codes. */
export function warningsHeader(warnings: readonly Warning[]): string {
  const entries = new Set<string>();
  let length = 0;
  for (const warning of warnings) {
    const { code } = warning;
    const whole = JSON.stringify({ code, message: inParameters(warning) }).replace(
      /[^ -~]/g,
      (mark) => `\\u${mark.charCodeAt(0).toString(16).padStart(4, "0")}`,
    );
    const fits = length + whole.length <= LONGEST_HEADER;
    if (fits) length += whole.length;
    entries.add(fits ? whole : JSON.stringify({ code }));
  }
  return `[${[...entries].join()}]`;
}
