// Which row is the header, among titles and comments, and what its columns are called.

import { range } from "../../base/statistics";
import { counted } from "../../base/wording";
import { ID_NAME } from "../../data/data";
import { type CellRow, cellsOf, countFilled } from "../cells/cell-row";
import { upperMedian } from "../cells/median";
import { spellsMissing } from "../cells/missing";
import { numberAt } from "../cells/numbers";
import type { Sheet } from "../cells/sheet";
import { COMMENT, cleanText } from "../cells/text";
import { brokenQuote, invalidTable } from "../errors";
import { blockOf, continues, isMonotone, resemblesData } from "./evidence";
import { seriesOf } from "./header-series";

const MOST_TRIED = 8;
/** What pandas and R call a column of row names that had no header. */
const UNNAMED = /^(|Unnamed: ?\d+|\.\.\.1)$/;

export interface Header {
  readonly row: CellRow;
  /** One for each cell of a row of data. Blank where the file has no name. */
  readonly names: readonly string[];
  /** The head's rows of data. */
  readonly below: readonly CellRow[];
  readonly notes: readonly string[];
}

function usedLength(row: CellRow): number {
  let length = row.length;
  while (length > 0 && row.text(length - 1).trim() === "") length--;
  return length;
}

function namesOf(row: CellRow): string[] {
  const [first, ...others] = cellsOf(row).map(cleanText);
  // NumPy writes its header as a comment.
  return [first.replace(/^#\s*(?=\S)/, ""), ...others].map((name) =>
    UNNAMED.test(name) ? "" : name,
  );
}

/** The rows that fill the table's width, as a header does and a title does not. */
function wideRows({ head }: Sheet): CellRow[] {
  const plain = head.filter((row) => !COMMENT.test(row.text(0)));
  const last = (plain.length > 1 ? plain : head).slice(-15);
  const filled = upperMedian(last.map((row) => countFilled(row)));
  const length = upperMedian(last.map((row) => row.length));
  // One curve saved as a column has a header of a blank and a name.
  const hasBlankCorner = (row: CellRow): boolean =>
    length === 2 && row.length === 2 && row.text(0).trim() === "";
  const fits = (row: CellRow): boolean =>
    (hasBlankCorner(row) ||
      countFilled(row, filled) >= Math.max(Math.min(2, filled), 0.6 * filled)) &&
    (!COMMENT.test(row.text(0)) || Math.abs(row.length - length) <= 1);
  const first = head.findIndex(fits);
  return head
    .slice(Math.max(first, 0), first + MOST_TRIED + 1)
    .filter((row, index) => index === 0 || fits(row));
}

function isRowOfData(sheet: Sheet, row: CellRow): boolean {
  const plain = seriesOf(namesOf(row)).find(({ isPlain }) => isPlain);
  const below = sheet.head.slice(sheet.head.indexOf(row) + 1);
  return (
    plain !== undefined &&
    plain.places.length > row.length / 2 &&
    resemblesData(plain.positions, blockOf(below, plain.places, sheet.marks))
  );
}

function hasNumbers(row: CellRow, { marks }: Sheet): boolean {
  return range(row.length).some((place) => Number.isFinite(numberAt(row, place, marks)));
}

function findHeaderRow(sheet: Sheet, needed: readonly string[], needsCurve: boolean): CellRow {
  const rows = wideRows(sheet);
  const hasNeeded = (row: CellRow): boolean =>
    needed.length > 0 && needed.every((name) => namesOf(row).includes(name));
  // Under another wide row, a grid must be in order, or it could be a row of values.
  const hasGrid = (row: CellRow, index: number): boolean =>
    seriesOf(namesOf(row)).some(
      ({ places, positions }) =>
        places.length > row.length / 3 &&
        (index === 0 || (places.length > 4 && isMonotone(positions))),
    );
  const firstData = rows.findIndex((row) => hasNumbers(row, sheet));
  const tried = rows.slice(0, firstData < 0 ? undefined : firstData + 2);
  const withGrid = needsCurve
    ? tried.find((row, index) => hasGrid(row, index) && !isRowOfData(sheet, row))
    : undefined;
  const row =
    rows.find(hasNeeded) ??
    withGrid ??
    rows.find((wide) => namesOf(wide).some((name) => ID_NAME.test(name))) ??
    rows[0];
  if (isRowOfData(sheet, row)) {
    throw invalidTable(
      `Line ${row.line} looks like data, so the file seems to have no header. Add one that names the columns ` +
        `and gives the grid. If it is the header, say so with --skip ${row.line - 1}.`,
    );
  }
  return row;
}

/** A row of units has text where the rows below it have numbers, and no number of its own. */
function isUnits(sheet: Sheet, [row, next]: readonly CellRow[]): boolean {
  if (!next || hasNumbers(row, sheet)) return false;
  const overNumbers = range(row.length).filter((place) =>
    Number.isFinite(numberAt(next, place, sheet.marks)),
  );
  const texts = overNumbers.map((place) => row.text(place).trim()).filter((text) => text !== "");
  // A dash may be a unit or a missing value, and only a sample has a name.
  const isNameless = row.text(0).trim() === "" && next.text(0).trim() !== "";
  const isUnit = (text: string): boolean =>
    (isNameless || !spellsMissing(text)) && /^\D*$|cm|\[|\(/.test(text);
  return overNumbers.length > 1 && texts.some(isUnit);
}

/** R writes row names with no header cell. Other programs end each row of data with a separator. */
function lacksFirstName({ marks }: Sheet, row: CellRow, below: readonly CellRow[]): boolean {
  const whole = below.filter((dataRow) => dataRow.length > row.length);
  const isShort = (dataRow: CellRow): boolean =>
    dataRow.length <= row.length && !COMMENT.test(dataRow.text(0)) && dataRow.length >= 3;
  if (whole.length === 0 || below.some(isShort)) return false;
  if (upperMedian(below.map(usedLength)) === usedLength(row) + 1) return true;

  // The last column is mostly empty, so only the curve can show that the values sit one place on.
  const curve = seriesOf(namesOf(row)).find(({ places }) => places.length > row.length / 2);
  if (!curve) return false;
  const [first, last] = [curve.places[0], curve.places.at(-1) ?? 0];
  return continues(whole, last + 1, last, marks) && !continues(whole, first, first + 1, marks);
}

/** `needed` are columns that the header is known to have. With `isFirst`, there is no search. */
export function readHeader(
  sheet: Sheet,
  needed: readonly string[],
  needsCurve: boolean,
  isFirst: boolean,
): Header {
  const { head } = sheet;
  if (head.length === 0)
    throw invalidTable("The file is empty. Give a header line and a row for each sample.");
  const row = isFirst ? head[0] : findHeaderRow(sheet, needed, needsCurve);
  if (row.isBroken) throw brokenQuote(row.line);
  const index = head.indexOf(row);
  const notes =
    index > 0
      ? [`The header is line ${row.line}, after ${counted(index, "other line")} (--skip).`]
      : [];
  let below = head.slice(index + 1);
  if (isUnits(sheet, below)) {
    notes.push(`Skipped line ${below[0].line}, which has units and no numbers.`);
    below = below.slice(1);
  }

  // A header in two rows has the grid in the second, and may have the other names in the first.
  const above =
    index > 0 && countFilled(head[index - 1]) > row.length / 2 ? namesOf(head[index - 1]) : [];
  let names = namesOf(row).map((name, place) => name || (above[place] ?? ""));
  if (lacksFirstName(sheet, row, below)) {
    notes.push("The header has no cell for the first column, which holds row names.");
    names = ["", ...names];
  }
  return { row, names, below, notes };
}
