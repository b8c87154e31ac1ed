// A row taken as the header: what its columns are called, and which rows under it are data.

import type { Warning } from "../../core/errors";
import { option, say, type Words } from "../../core/remedies";
import { range } from "../../core/statistics";
import { counted } from "../../core/wording";
import { ID_NAME, type Units } from "../../dataset/data";
import { type CellRow, cellsOf, countFilled, rowOfCells } from "../cells/cell-row";
import { upperMedian } from "../cells/median";
import { spellsMissing } from "../cells/missing";
import { numberAt, parseLoosely } from "../cells/numbers";
import type { Sheet } from "../cells/sheet";
import { COMMENT, cleanText } from "../cells/text";
import { type Body, hasNumbers, isSpacedOut } from "./body";
import { continues } from "./evidence";
import { seriesOf } from "./header-series";
import { underHeader } from "./under-header";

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
  /** The cells of a row of units. */
  readonly units?: readonly string[];
  readonly notes: readonly Words[];
  readonly warnings: readonly Warning[];
  readonly isMadeUp?: boolean;
  /** Where the samples are in columns, what the grid is headed. */
  readonly axisName?: string;
  /** In a file that was turned, what its curves are in. */
  readonly curveUnits?: Units;
}

export function usedLength(row: CellRow): number {
  let length = row.length;
  while (length > 0 && row.text(length - 1).trim() === "") length--;
  return length;
}

export function namesOf(row: CellRow, body: Body): string[] {
  const isSpaced = isSpacedOut(row, body);
  const cells = cellsOf(row)
    .map(cleanText)
    .filter((cell) => cell !== "" || !isSpaced);
  const areAllMarked =
    cells.length > 1 && cells.every((cell) => /^#\p{L}/u.test(cell) && !spellsMissing(cell));
  const [first, ...others] = areAllMarked ? cells.map((cell) => cell.slice(1)) : cells;
  const unmarked = first.replace(COMMENT_MARK, "");
  // Between spaces, the mark is a cell of its own.
  const isCellTooMany = first !== "" && unmarked === "" && row.length > body.width;
  const names = isCellTooMany ? others : [unmarked || first, ...others];
  return names.map((name) => (UNNAMED.test(name) ? "" : name));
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
  // A lone row with a measurement under the id's header has a cell too many.
  if (below.length === 1 && ID_NAME.test(names[0]) && numberAt(below[0], 1, marks) % 1)
    return false;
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

function linesBefore(index: number, what: string): Words[] {
  return index > 0
    ? [say`${what}, after ${counted(index, "other line")} (${option("skip")}).`]
    : [];
}

/** `skipped` counts the lines before it that are not read. */
export function headerNotes({ line }: CellRow, skipped: number): Words[] {
  return linesBefore(skipped, `The header is line ${line}`);
}

/** A workbook has a merged cell's text in the first of its columns only. */
export function filledForward(cells: readonly string[]): string[] {
  let latest = "";
  return cells.map((cell) => {
    latest = cell || latest;
    return latest;
  });
}

/** The names of the level above the header, if it has one. */
function upperNames(sheet: Sheet, body: Body, index: number): string[] | undefined {
  const [upper, row, next] = [-1, 0, 1].map((step) => sheet.head[index + step]);
  if (!upper) return undefined;
  const names = namesOf(upper, body);
  if (countFilled(upper) > row.length / 2) return names;
  const isMerged = names[0] === "" && next && namesIndex(namesOf(row, body), next, sheet);
  return isMerged ? filledForward(names) : undefined;
}

export function headerAt(sheet: Sheet, body: Body, index: number): Header {
  const { head } = sheet;
  const row = head[index];
  const upper = upperNames(sheet, body, index);
  let names = upper ? withUpperRow(namesOf(row, body), upper) : namesOf(row, body);
  const { below, units, warnings, ...under } = underHeader(sheet, names, head.slice(index + 1));
  const notes = [...headerNotes(row, index), ...under.notes];

  if (upper && below.length > 1 && namesIndex(names, below[0], sheet)) {
    const ofIndex = namesOf(below[0], body);
    names = names.map((name, place) => ofIndex[place] || name);
    notes.push(`Line ${below.shift()?.line} names the first columns.`);
  }
  if (lacksFirstName(sheet, names, below)) {
    notes.push("The header has no cell for the first column, which holds row names.");
    names = ["", ...names];
  }
  return { row, names, below, units, notes, warnings };
}

/** For a file whose data start at once. */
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
    warnings: [],
    isMadeUp: true,
  };
}
