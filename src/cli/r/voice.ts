// The library's messages, with the R package's arguments for their remedies.

import type { CvmaError, Warning } from "../../core/errors";
import { type Remedy, type Voice, worded } from "../../core/remedies";
import { COMMAND } from "../voice";

/** What an R user does in the formula or the data, and not by an argument. */
const ELSEWHERE: Readonly<Record<string, string>> = {
  classes: "`factor()` around the response",
  categorical: "`factor()`",
  scalars: "the formula",
  exclude: "`subset`",
  samples: "the matrix's column names",
  missing: "NA in its place",
};

function asArgument({ option, value }: Remedy): string {
  if (Object.hasOwn(ELSEWHERE, option)) return ELSEWHERE[option];
  const name = option.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
  if (value === undefined) return `\`${name}\``;
  const literal = Array.isArray(value)
    ? `c(${JSON.stringify(value).slice(1, -1)})`
    : typeof value === "boolean"
      ? String(value).toUpperCase()
      : JSON.stringify(value);
  return `\`${name} = ${literal}\``;
}

const R: Voice = {
  option: asArgument,
  phrases: {
    ...COMMAND.phrases,
    checkReading: "check the matrix's column names",
    whyUnpredicted: "`predict(flags = TRUE)` says why.",
    savedModel: "what `write_cvma()` or `cvma fit --out` wrote",
    crop: '`preprocess = "crop:FROM:TO"`',
    namedJoin: "as a matrix column, even",
    noGroup: "`group = FALSE`",
  },
};

export function inR(said: CvmaError | Warning): Warning {
  const rows = "row" in said ? said.row && [said.row] : (said as Warning).rows;
  return { code: said.code, message: worded(said, R), rows: rows || undefined };
}
