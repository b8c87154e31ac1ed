// A response that is a class.

import { CvmaError, type Warning } from "../core/errors";
import { spelledAlike } from "../core/lookalike";
import { parseDecimal, unusableValue } from "../core/numbers";
import { option, say } from "../core/remedies";
import { counted, listed, quote } from "../core/wording";
import type { Settings } from "../options/fit-options";
import { readSettings } from "../options/settings";
import { BOUND, isUnquantified } from "./censored";
import { findColumn, levelOf, numberIn, rowsWithValue } from "./columns";
import { findCurves } from "./curves";
import type { Column, Data } from "./data";

const MOST_CLASSES = 100;
const MOST_CODES = 10;
const ROWS_PER_CODE = 5;

const AMOUNT = /^[-+]?[\d.,]+([eE][-+]?\d+)?( ?\D{1,8})?$/;

/** As a lab writes a value that it could not measure. */
export function isBound(cell: unknown): boolean {
  return BOUND.test(String(cell)) || isUnquantified(cell);
}

export interface Labelled {
  /** Sorted, so that the order of the rows does not matter. */
  readonly names: readonly string[];
  /** Each row's place among those. */
  readonly ofRow: Int32Array;
}

function byNumberOrText(a: string, b: string): number {
  const [first, second] = [parseDecimal(a), parseDecimal(b)];
  const isText = Number(Number.isNaN(first)) - Number(Number.isNaN(second));
  return isText || first - second || (a < b ? -1 : 1);
}

export function classSizes({ names, ofRow }: Labelled): number[] {
  const sizes = names.map(() => 0);
  for (const place of ofRow) sizes[place]++;
  return sizes;
}

export function labelled(name: string, written: readonly string[]): Labelled {
  const labels = spelledAlike(written);
  const names = [...new Set(labels)].sort(byNumberOrText);
  if (names.length < 2) {
    throw new CvmaError(
      "constant-response",
      `Every row's ${quote(name)} is ${quote(names[0])}, so there is nothing to tell apart. Add rows of another class.`,
    );
  }
  if (names.length > Math.min(MOST_CLASSES, Math.max(2, labels.length / 2))) {
    throw new CvmaError(
      "invalid-value",
      say`The response ${quote(name)} has ${counted(names.length, "label")} in ${counted(labels.length, "row")}, such as ${quote(names[0])}. Classes need two rows each on average, and the limit is ${MOST_CLASSES}. If it is a number, write it plainly, and do not use ${option("classes")}.`,
    );
  }
  const places = new Map(names.map((label, place) => [label, place]));
  return { names, ofRow: Int32Array.from(labels, (label) => places.get(label) ?? 0) };
}

export function labelIn(column: Column, name: string, row: number): string {
  const label = levelOf(column, name, row);
  if (label === null) throw unusableValue(null, `Row ${row + 1} of ${quote(name)}`, row + 1);
  return label;
}

/** Words are classes, even beside a few codes. Amounts are not, whatever text is among them. */
export function holdsClasses(data: Data, response: string): boolean {
  const column = findColumn(data, response, findCurves(data)[0].rows);
  const cells = Array.from(rowsWithValue(column), (row) => column[row]);
  const numbers = cells.map(numberIn).filter((value) => value !== undefined);
  const amounts = new Set(cells.filter((cell) => AMOUNT.test(String(cell))));
  if (numbers.length === 0) return cells.length > 0 && amounts.size <= MOST_CODES;
  return (
    numbers.length < cells.length / 2 &&
    numbers.every(Number.isInteger) &&
    amounts.size <= MOST_CODES / 2 &&
    !cells.some(isBound)
  );
}

/** The command and a batch take a response of words for classes, with no option. */
export function withClassesFound(data: Data, settings: Settings): Settings {
  if (settings.classes || settings.determinations || !holdsClasses(data, settings.response))
    return settings;
  const { listsRows, ...options } = settings;
  return { ...readSettings({ ...options, classes: true }), ...(listsRows && { listsRows }) };
}

export function looksLikeClasses(name: string, measured: Float64Array): Warning[] {
  const codes = [...new Set(measured)].sort((a, b) => a - b);
  const areCounted = codes[0] <= 1 && codes.every((code, k) => code === codes[0] + k);
  const areFew = codes.length <= Math.min(MOST_CODES, measured.length / ROWS_PER_CODE);
  if (!codes.every(Number.isInteger) || (codes.length > 2 && !(areCounted && areFew))) return [];
  const message = say`${quote(name)} has only the values ${listed(codes, MOST_CODES)}, and was fitted as a number. If they stand for classes, use ${option("classes", true)}.`;
  return [{ code: "looks-like-classes", ...message }];
}
