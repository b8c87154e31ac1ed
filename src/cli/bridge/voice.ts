// The library's messages, with the Python estimators' parameters for their remedies.

import type { CvmaError, Warning } from "../../core/errors";
import { type Remedy, type Voice, worded } from "../../core/remedies";
import { COMMAND } from "../voice";

/** To scikit-learn, whatever has a `transform` is a transformer. */
const RENAMED: Readonly<Record<string, string>> = { transform: "response_transform" };

function parameterOf(option: string): string {
  return RENAMED[option] ?? option.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
}

function asParameter({ option, value }: Remedy): string {
  if (option === "classes") return "`CvmaClassifier`";
  if (option === "samples") return "that each row of X is a sample";
  if (option === "group" && value === undefined) return "`fit(X, y, groups=...)`";
  if (value === undefined) return `\`${parameterOf(option)}\``;
  const literal = value === true ? "True" : value === false ? "False" : JSON.stringify(value);
  return `\`${parameterOf(option)}=${literal}\``;
}

const PYTHON: Voice = {
  option: asParameter,
  phrases: {
    ...COMMAND.phrases,
    checkReading: "check the columns of X",
    savedModel: "what `save` or `cvma fit --out` wrote",
    crop: '`preprocess=["crop:FROM:TO"]`',
    namedJoin: "as columns with that prefix,",
    noGroup: "`group=False`",
  },
};

export function warningInPython(warning: Warning): Warning {
  const { code, rows } = warning;
  return { code, message: worded(warning, PYTHON), rows };
}

export function errorInPython(error: CvmaError): object {
  return { code: error.code, message: worded(error, PYTHON), row: error.row };
}
