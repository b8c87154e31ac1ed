import { CvmaError, reworded } from "../core/errors";
import { lookalikeKey } from "../core/lookalike";
import { isMissing, isUsable, parseDecimal } from "../core/numbers";
import { option, say } from "../core/remedies";
import { counted, listed, quote, suggestion } from "../core/wording";
import { type Column, type Data, invalidData, isArrayLike } from "./data";
import { ORIGINS, unusableIn } from "./origins";

export const RULES = ["first", "last", "mean"] as const;
export const WITH_RULE = /^(.+):(first|last|mean)$/;

function absentColumn(
  name: string,
  names: readonly string[],
  ofPaths: readonly string[],
): CvmaError {
  if (names.includes(`${name}:first`)) {
    const choices = RULES.map((rule) => `${name}:${rule}`).filter((choice) =>
      names.includes(choice),
    );
    return new CvmaError(
      "missing-column",
      `The column ${quote(name)} varies within a sample. Say which value to use: ${choices.join(", ")}.`,
    );
  }
  const present = names.length > 0 ? ` Its columns are ${listed(names.map(quote))}.` : "";
  const offer = ofPaths.length > 0 ? ` The files' paths give ${listed(ofPaths.map(quote))}.` : "";
  const hint = Number.isNaN(parseDecimal(name))
    ? suggestion(name, names) || " Add it, or check the name."
    : " In a table, a header that is a number is part of the curve, so rename it.";
  return new CvmaError(
    "missing-column",
    `The data has no column ${quote(name)}.${present}${offer}${hint}`,
  );
}

/** The name that is meant: itself, one that looks the same, or the only one that differs as m² from M2. */
export function matchName(wanted: string, names: readonly string[]): string | undefined {
  if (names.includes(wanted)) return wanted;
  const alike = (fold: (name: string) => string): string[] =>
    names.filter((name) => fold(name) === fold(wanted));
  const inAnyCase = (name: string): string => lookalikeKey(name).toLowerCase();
  const loosely = (name: string): string => inAnyCase(name.normalize("NFKC"));
  return (
    alike(lookalikeKey)[0] ??
    [inAnyCase, loosely].map(alike).find(({ length }) => length === 1)?.[0]
  );
}

/** These are levels beside other words, and missing values beside numbers. */
export const LEVELS_OR_MISSING = ["-", "None"];

export function isLevelOrMissing(cell: unknown): boolean {
  return LEVELS_OR_MISSING.includes(cell as string);
}

/** The same for a level. One program writes the level 1 as 1.0, and another does not. */
export function matchLevel(level: string, levels: readonly string[]): string | undefined {
  const named = matchName(level, levels);
  if (named !== undefined) return named;
  const same = levels.filter((other) => parseDecimal(other) === parseDecimal(level));
  return same.length === 1 ? same[0] : undefined;
}

/** A column that does not vary within a sample stands for itself under any rule. */
export function nameIn(
  { columns = {}, pathColumns = {} }: Pick<Data, "columns" | "pathColumns">,
  wanted: string,
): string {
  if (Object.hasOwn(columns, wanted)) return wanted;
  const names = Object.keys(columns);
  const ofPaths = Object.keys(pathColumns);
  const found =
    matchName(wanted, names) ??
    matchName(wanted.replace(WITH_RULE, "$1"), names) ??
    matchName(wanted, ofPaths);
  if (found === undefined) throw absentColumn(wanted, names, ofPaths);
  return found;
}

export function findColumn(
  { columns = {}, pathColumns, origins }: Data,
  wanted: string,
  rows: number,
): Column {
  const name = nameIn({ columns, pathColumns }, wanted);
  const column = columns[name] ?? pathColumns?.[name];
  if (!isArrayLike(column)) throw invalidData(`The column ${quote(name)} must be an array.`);
  if (column.length !== rows) {
    throw invalidData(
      `The column ${quote(name)} has ${counted(column.length, "value")}, but there are ` +
        `${counted(rows, "curve")}. Give one value for each curve.`,
    );
  }
  ORIGINS.set(column, origins?.[name]);
  return column;
}

function asNumber(cell: unknown): unknown {
  return typeof cell === "string" ? parseDecimal(cell) : cell;
}

export function holdsNumbers(column: Column): boolean {
  for (let row = 0; row < column.length; row++) {
    if (isUsable(asNumber(column[row]))) return true;
  }
  return false;
}

/** The number in a cell, NaN if it is missing, or none if it is neither. */
export function numberIn(cell: unknown): number | undefined {
  const value = asNumber(cell);
  if (isUsable(value)) return value;
  return isMissing(cell) ? NaN : undefined;
}

export function unusableCell(column: Column, name: string, row: number): CvmaError {
  return unusableIn(column, `the column ${quote(name)}`, row);
}

export function unusableScalar(column: Column, name: string, row: number): CvmaError {
  const error = unusableCell(column, name, row);
  if (typeof column[row] !== "string") return error;
  return reworded(
    error,
    say`${error} A scalar of levels needs ${option("categorical")} in the fit.`,
  );
}

/** The numbers of a column at the rows `kept`. A scalar's may be missing, as NaN. */
export function readNumbers(
  column: Column,
  name: string,
  kept: Int32Array,
  isScalar = false,
): Float64Array {
  return Float64Array.from(kept, (row) => {
    const value = numberIn(column[row]);
    if (value !== undefined && (isScalar || !Number.isNaN(value))) return value;
    throw (isScalar ? unusableScalar : unusableCell)(column, name, row);
  });
}

/** A cell as the name of a level or a group, or `null` if it is missing. */
export function levelOf(column: Column, name: string, row: number): string | null {
  const cell = column[row];
  if (isMissing(cell)) return null;
  if (typeof cell === "object") throw unusableCell(column, name, row);
  return String(cell).trim().normalize() || null;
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
    const level = levelOf(column, name, row);
    if (level === null) throw unusableIn(column, `the group column ${quote(name)}`, row);
    const key = lookalikeKey(level);
    if (!numbers.has(key)) numbers.set(key, numbers.size);
    return numbers.get(key) ?? 0;
  });
}
