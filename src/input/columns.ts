import { type Column, type Data, invalidData, isArrayLike } from "./data";
import { CvmaError } from "./errors";
import { isMissing, isUsable, parseDecimal, unusableValue } from "./numbers";
import { counted, listed, quote, suggestion } from "./wording";

export function findColumn({ columns = {} }: Data, name: string, rows: number): Column {
  if (!Object.hasOwn(columns, name)) {
    const names = Object.keys(columns);
    const present = names.length > 0 ? ` Its columns are ${listed(names.map(quote))}.` : "";
    const hint = Number.isNaN(parseDecimal(name))
      ? suggestion(name, names) || " Add it, or check the name."
      : " In a table, a header that is a number is part of the curve, so rename it.";
    throw new CvmaError(
      "missing-column",
      `The data has no column ${quote(name)}.${present}${hint}`,
    );
  }
  const column = columns[name];
  if (!isArrayLike(column)) throw invalidData(`The column ${quote(name)} must be an array.`);
  if (column.length !== rows) {
    throw invalidData(
      `The column ${quote(name)} has ${counted(column.length, "value")}, but there are ` +
        `${counted(rows, "curve")}. Give one value for each curve.`,
    );
  }
  return column;
}

function asNumber(cell: unknown): unknown {
  return typeof cell === "string" ? parseDecimal(cell) : cell;
}

export function holdsNumbers(column: Column): boolean {
  return Array.from(column, asNumber).some(isUsable);
}

function readNumber(column: Column, name: string, row: number): number {
  const cell = column[row];
  const value = asNumber(cell);
  if (isUsable(value)) return value;
  const place = `Row ${row + 1} of the column ${quote(name)}`;
  if (typeof cell === "string" && !holdsNumbers(column)) {
    const message = `${place} is ${quote(cell)}, and the column has no numbers. Code it as numbers.`;
    throw new CvmaError("invalid-value", message);
  }
  throw unusableValue(cell, place);
}

/** The numbers of a column at the rows `kept`, or at all. None may be missing. */
export function readNumbers(column: Column, name: string, kept?: Int32Array): Float64Array {
  const numbers = new Float64Array(kept?.length ?? column.length);
  for (let i = 0; i < numbers.length; i++) {
    const row = kept ? kept[i] : i;
    numbers[i] = readNumber(column, name, row);
  }
  return numbers;
}

export function rowsWithValue(column: Column): Int32Array {
  const rows = new Int32Array(column.length);
  let count = 0;
  for (let row = 0; row < column.length; row++) {
    if (!isMissing(column[row])) rows[count++] = row;
  }
  return rows.subarray(0, count);
}

/** Numbers the distinct values as they first appear. */
export function readGroups(column: Column, name: string, kept: Int32Array): Int32Array {
  const numbers = new Map<string, number>();
  return kept.map((row) => {
    if (isMissing(column[row])) {
      throw unusableValue(column[row], `Row ${row + 1} of the group column ${quote(name)}`);
    }
    const key = String(column[row]).trim();
    if (!numbers.has(key)) numbers.set(key, numbers.size);
    return numbers.get(key) ?? 0;
  });
}
