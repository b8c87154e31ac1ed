// Rows between the header and the samples. Those that could be samples are warned of.

import type { Warning } from "../../core/errors";
import type { Words } from "../../core/remedies";
import { range } from "../../core/statistics";
import { type CellRow, cellsOf, countFilled } from "../cells/cell-row";
import { spellsMissing } from "../cells/missing";
import { numberAt } from "../cells/numbers";
import type { Sheet } from "../cells/sheet";
import { cleanText } from "../cells/text";
import { namesAxis } from "./axis-names";
import { hasNumbers, isNumberAt } from "./body";
import { isCount, isMonotone } from "./evidence";
import { seriesOf } from "./header-series";
import { namesQuantity, spellsUnit } from "./header-units";
import { asSecondAxis, type Verdict } from "./second-axis";

/** Rows of data that a would-be axis is compared with, and the points of each. */
const [MOST_COMPARED, MOST_POINTS] = [20, 200];
const FAILURE = /^(#|err|fail|over|satur|invalid|[-+]?inf(inity)?$)/i;

export interface UnderHeader {
  readonly below: CellRow[];
  /** The cells of a row of units. */
  readonly units?: readonly string[];
  readonly notes: Words[];
  readonly warnings: Warning[];
}

/** A row of units has text where the rows below it have numbers, and no number of its own. */
function isUnits(sheet: Sheet, [row, next]: readonly CellRow[]): boolean {
  if (!next || hasNumbers(sheet, row)) return false;
  const overNumbers = range(row.length).filter((place) => isNumberAt(sheet, next, place));
  const texts = overNumbers.map((place) => row.text(place).trim()).filter((text) => text !== "");
  // A dash may be a unit or a missing value, and only a sample has a name.
  const isNameless = row.text(0).trim() === "" && next.text(0).trim() !== "";
  const isUnit = (text: string): boolean =>
    (isNameless || !spellsMissing(text)) && /^\D*$|cm|\[|\(/.test(text);
  // An instrument writes one word all along a scan that failed.
  const isOneWord =
    new Set(texts).size === 1 && !isNameless && !/^units?$/i.test(row.text(0).trim());
  const hasFailed = (text: string): boolean =>
    FAILURE.test(text) || (isOneWord && !spellsUnit(text) && !namesQuantity(text));
  return (
    (overNumbers.length > 1 || (isNameless && texts.some(spellsUnit))) &&
    texts.some(isUnit) &&
    texts.filter(hasFailed).length <= texts.length / 2
  );
}

export function isSurelyUnits(row: CellRow): boolean {
  const [label, ...others] = cellsOf(row).map(cleanText);
  const texts = others.filter(Boolean);
  return /^(units?)?$/i.test(label) || texts.filter(spellsUnit).length > texts.length / 2;
}

function asAxisRow(
  sheet: Sheet,
  names: readonly string[],
  [row, ...rest]: readonly CellRow[],
): Verdict {
  const series = seriesOf(names).find(
    ({ places }) => places.length > Math.max(4, names.length / 2),
  );
  if (!series || rest.length === 0) return "no";
  const [places, grid] = [series.places, series.positions].map((all) => all.slice(0, MOST_POINTS));
  const valuesOf = (one: CellRow): number[] =>
    places.map((place) => numberAt(one, place, sheet.marks));
  const values = valuesOf(row);
  if (!isMonotone(values)) return "no";

  const leading = range(places[0]);
  const name = leading.map((place) => cleanText(row.text(place))).find(namesAxis) ?? "";
  const hasOwnValues = leading.some((place) => isNumberAt(sheet, row, place));
  if (hasOwnValues && !name) return "no";
  const candidate = { name, values, others: rest.slice(0, MOST_COMPARED).map(valuesOf) };
  return name && isCount(grid) ? "sure" : asSecondAxis(grid, candidate);
}

/** Where a preamble gives the grid as `Axis: 900 902 …`, a line such as `Data` may open the rows. */
function opensData(names: readonly string[], [row, next]: readonly CellRow[]): boolean {
  return (
    next !== undefined && /[:=]$/.test(names[0]) && names.length > 2 && countFilled(row, 2) === 1
  );
}

export function underHeader(
  sheet: Sheet,
  names: readonly string[],
  rows: readonly CellRow[],
): UnderHeader {
  const below = [...rows];
  const notes: Words[] = [];
  const warnings: Warning[] = [];
  function skip(reason: string, isSure: boolean): void {
    const message = `Skipped line ${below.shift()?.line}, which ${reason}.`;
    if (isSure) notes.push(message);
    else
      warnings.push({
        code: "skipped-line",
        message: `${message} If it is a sample, move it further down.`,
      });
  }

  if (opensData(names, below)) skip("has one cell", false);
  let verdict = asAxisRow(sheet, names, below);
  while (verdict !== "no") {
    skip("has the grid again in other units", verdict === "sure");
    verdict = asAxisRow(sheet, names, below);
  }
  if (!isUnits(sheet, below)) return { below, notes, warnings };
  const units = cellsOf(below[0]).map(cleanText);
  const isSure = isSurelyUnits(below[0]);
  skip(isSure ? "has units and no numbers" : "has no numbers, as a row of units would", isSure);
  return { below, units, notes, warnings };
}
