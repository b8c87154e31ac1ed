// The value of a scalar's term.

import { CvmaError } from "../base/errors";
import { listed, quote, suggestion } from "../base/wording";
import { levelOf, readNumbers } from "../data/columns";
import type { Column } from "../data/data";
import type { ScalarTerm } from "./types";

function effectOfLevel(
  term: ScalarTerm & { kind: "categorical" },
  column: Column,
  row: number,
): number {
  const { name, levels, effects } = term;
  const level = levelOf(column, name, row);
  if (level === null) return term.missing;
  if (levels.includes(level)) return effects[levels.indexOf(level)];
  const remedy =
    suggestion(level, levels) ||
    " Correct it, empty the cell for an average effect, or fit again with it.";
  throw new CvmaError(
    "unknown-level",
    `Row ${row + 1} of the column ${quote(name)} is ${quote(level)}, a level that the training ` +
      `rows did not have. They had ${listed(levels.map(quote))}.${remedy}`,
  );
}

/** Adds the term to the predictions of the rows `kept`, or of all. */
export function addScalar(
  term: ScalarTerm,
  column: Column,
  predictions: Float64Array,
  kept?: Int32Array,
): void {
  if (term.kind === "categorical") {
    for (let i = 0; i < predictions.length; i++)
      predictions[i] += effectOfLevel(term, column, kept ? kept[i] : i);
    return;
  }
  const { name, centre, coefficient, missing } = term;
  const values = readNumbers(column, name, kept, true);
  for (let i = 0; i < values.length; i++) {
    predictions[i] += Number.isNaN(values[i]) ? missing : coefficient * (values[i] - centre);
  }
}
