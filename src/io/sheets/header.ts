// A row taken as the header: what its columns are called, and which rows under it are data.

import { range } from "../../base/statistics";
import { counted } from "../../base/wording";
import { type CellRow, cellsOf, countFilled, rowOfCells } from "../cells/cell-row";
import { upperMedian } from "../cells/median";
import { spellsMissing } from "../cells/missing";
import { numberAt, parseLoosely } from "../cells/numbers";
import type { Sheet } from "../cells/sheet";
import { COMMENT, cleanText } from "../cells/text";
import { AXIS_NAME } from "./axis-names";
import type { Body } from "./body";
import { hasNumbers, isNumberAt } from "./body";
import { blockOf, continues, isMonotone, isRegular } from "./evidence";
import { seriesOf } from "./header-series";

/** What pandas and R call a column that had no header. */
const UNNAMED = /^(|Unnamed: ?\d+(_level_\d+)?|\.\.\.1)$/;
/** NumPy and others write the header as a comment. */
const COMMENT_MARK = /^(#\s*|[;%!]+(\s+|$)|\/\/\s*)/;

export interface Header {
  /** In a file that has none, it is made up, and has the first line of data's number. */
  readonly row: CellRow;
  /** One for each cell of a row of data. Blank where the file has no name. */
  readonly names: readonly string[];
  /** The head's rows of data. */
  readonly below: readonly CellRow[];
  readonly notes: readonly string[];
  readonly isMadeUp?: boolean;
  /** In a file that was turned, what its grid was headed. */
  readonly axisName?: string;
}

function usedLength(row: CellRow): number {
  let length = row.length;
  while (length > 0 && row.text(length - 1).trim() === "") length--;
  return length;
}

function namesOf(row: CellRow, { width }: Body): string[] {
  const [first, ...others] = cellsOf(row).map(cleanText);
  const unmarked = first.replace(COMMENT_MARK, "");
  // Between spaces, the mark is a cell of its own.
  const isCellTooMany = first !== "" && unmarked === "" && row.length > width;
  const names = isCellTooMany ? others : [unmarked || first, ...others];
  return names.map((name) => (UNNAMED.test(name) ? "" : name));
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
  return overNumbers.length > 1 && texts.some(isUnit);
}

/** The grid again, in other units: regular, and nothing like the values under it. */
function isSecondAxis(
  sheet: Sheet,
  names: readonly string[],
  [row, ...rest]: readonly CellRow[],
): boolean {
  const { marks } = sheet;
  const series = seriesOf(names).find(
    ({ places }) => places.length > Math.max(4, names.length / 2),
  );
  if (!series || rest.length === 0) return false;
  const positions = series.places.map((place) => numberAt(row, place, marks));
  if (!isMonotone(positions) || !isRegular(positions)) return false;
  const values = blockOf(rest, series.places, marks).flat();
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const isApart = (value: number): boolean =>
    value > 3 * high - 2 * low || value < 3 * low - 2 * high;
  const isNamed = range(series.places[0]).some((place) => AXIS_NAME.test(row.text(place)));
  const isNameless = range(series.places[0]).every((place) => !isNumberAt(sheet, row, place));
  return isNamed || (isNameless && positions.filter(isApart).length > 0.8 * positions.length);
}

/** Under a header of several levels, pandas names the index in a row of its own. */
function namesIndex(names: readonly string[], row: CellRow, sheet: Sheet): boolean {
  const used = usedLength(row);
  const isOverBlanks = range(used).every((place) => !names[place] || place === used - 1);
  const isAllText = used > 0 && !hasNumbers(sheet, row);
  return isAllText && used < names.length / 2 && isOverBlanks && row.length >= names.length - 1;
}

/** R writes row names with no header cell. Other programs end each row of data with a separator. */
function lacksFirstName(
  { marks }: Sheet,
  names: readonly string[],
  below: readonly CellRow[],
): boolean {
  const whole = below.filter((row) => row.length > names.length);
  const isShort = (row: CellRow): boolean =>
    row.length <= names.length && !COMMENT.test(row.text(0)) && row.length >= 3;
  if (whole.length === 0 || below.some(isShort)) return false;
  if (upperMedian(below.map(usedLength)) === names.findLastIndex(Boolean) + 2) return true;

  // The last column is mostly empty, so only the curve can show that the values sit one place on.
  const curve = seriesOf(names).find(({ places }) => places.length > names.length / 2);
  if (!curve) return false;
  const [first, last] = [curve.places[0], curve.places.at(-1) ?? 0];
  return continues(whole, last + 1, last, marks) && !continues(whole, first, first + 1, marks);
}

/** An upper row may name the other columns, or say which of several curves each position is of. */
function withUpperRow(names: readonly string[], upper: readonly string[]): string[] {
  const isPosition = (place: number): boolean => Number.isFinite(parseLoosely(names[place]));
  const families = range(names.length)
    .filter(isPosition)
    .map((place) => upper[place] ?? "");
  const distinct = new Set(families);
  const runs = families.filter((family, k) => family !== families[k - 1]).length;
  const areFamilies =
    runs > 1 &&
    runs === distinct.size &&
    runs <= families.length / 4 &&
    !distinct.has("") &&
    !isPosition(0);
  return names.map((name, place) => {
    if (areFamilies && isPosition(place)) return `${upper[place]}_${name}`;
    return name || (upper[place] ?? "");
  });
}

function linesBefore(index: number, what: string): string[] {
  return index > 0 ? [`${what}, after ${counted(index, "other line")} (--skip).`] : [];
}

export function headerAt(sheet: Sheet, body: Body, index: number): Header {
  const { head } = sheet;
  const row = head[index];
  const notes = linesBefore(index, `The header is line ${row.line}`);
  const hasUpperRow = index > 0 && countFilled(head[index - 1]) > row.length / 2;
  let names = withUpperRow(namesOf(row, body), hasUpperRow ? namesOf(head[index - 1], body) : []);
  const below = head.slice(index + 1);

  while (isSecondAxis(sheet, names, below)) {
    notes.push(`Skipped line ${below.shift()?.line}, which has the grid again in other units.`);
  }
  if (isUnits(sheet, below)) {
    notes.push(`Skipped line ${below.shift()?.line}, which has units and no numbers.`);
  }
  if (hasUpperRow && below.length > 1 && namesIndex(names, below[0], sheet)) {
    const ofIndex = namesOf(below[0], body);
    names = names.map((name, place) => ofIndex[place] || name);
    notes.push(`Line ${below.shift()?.line} names the first columns.`);
  }
  if (lacksFirstName(sheet, names, below)) {
    notes.push("The header has no cell for the first column, which holds row names.");
    names = ["", ...names];
  }
  return { row, names, below, notes };
}

/** For a file whose data start at once: the first column can only be the grid. */
export function noHeader({ head }: Sheet, index: number): Header {
  const row = head[index];
  const names = range(usedLength(row)).map((place) => (place > 0 ? `column ${place + 1}` : ""));
  const notes = [
    "There is no header.",
    ...linesBefore(index, `The data start on line ${row.line}`),
  ];
  return {
    row: rowOfCells(row.line, names),
    names,
    below: head.slice(index),
    notes,
    isMadeUp: true,
  };
}
