// The value of a scalar's term.

import { CvmaError } from "../core/errors";
import { listed, quote, suggestion } from "../core/wording";
import {
  isLevelOrMissing,
  levelOf,
  matchLevel,
  numberIn,
  unusableScalar,
} from "../dataset/columns";
import type { Column } from "../dataset/data";
import type { RowNotes } from "./row-notes";
import type { ScalarTerm } from "./types";

type Categorical = ScalarTerm & { kind: "categorical" };

function unknownLevel({ name, levels }: Categorical, level: string, place: number): CvmaError {
  const remedy =
    suggestion(level, levels) ||
    " Correct it, empty the cell for an average effect, or fit again with it.";
  return new CvmaError(
    "unknown-level",
    `Row ${place + 1} of the column ${quote(name)} is ${quote(level)}, a level that the training ` +
      `rows did not have. They had ${listed(levels.map(quote))}.${remedy}`,
    place + 1,
  );
}

/** Where training had no such level, a dash or None has its other meaning. */
export function standsForMissing(term: ScalarTerm, cell: unknown): boolean {
  const level = typeof cell === "string" ? cell.trim() : "";
  return isLevelOrMissing(level) && term.kind === "categorical" && !matchLevel(level, term.levels);
}

function effectOfLevel(term: Categorical, column: Column, row: number, notes: RowNotes): number {
  const { name, levels, effects } = term;
  const place = notes.placeOf(row);
  const level = levelOf(column, name, place);
  if (level === null) return term.missing;
  const known = matchLevel(level, levels);
  if (known !== undefined) return effects[levels.indexOf(known)];
  if (standsForMissing(term, level)) return term.missing;
  const cause = `${name} is ${quote(level)}, a level that training did not have`;
  notes.refuse(row, cause, unknownLevel(term, level, place));
  return NaN;
}

export function addScalar(
  term: ScalarTerm,
  column: Column,
  sums: Float64Array,
  notes: RowNotes,
): void {
  for (let row = 0; row < sums.length; row++) {
    if (term.kind === "categorical") {
      sums[row] += effectOfLevel(term, column, row, notes);
      continue;
    }
    const place = notes.placeOf(row);
    const value = numberIn(column[place]);
    if (value === undefined) {
      const cause = `${term.name} is ${quote(column[place])}, which is no usable number`;
      notes.refuse(row, cause, unusableScalar(column, term.name, place));
    } else {
      sums[row] += Number.isNaN(value) ? term.missing : term.coefficient * (value - term.centre);
    }
  }
}
