// The rows that a fit can use, and their columns.

import { conflict } from "../core/checks";
import { CvmaError, reworded, rowsWarning, type Warning } from "../core/errors";
import { range } from "../core/statistics";
import { counted, quote } from "../core/wording";
import type { Settings } from "../options/fit-options";
import type { Labelled } from "./classes";
import { isBound, readClasses } from "./classes";
import {
  findColumn,
  nameIn,
  numberIn,
  readGroups,
  readNumbers,
  rowsWithValue,
  unusableCell,
} from "./columns";
import { type CurveSource, findCurves, hasTooFewValues, LEAST_SEEN } from "./curves";
import type { Column } from "./data";
import { checkData, type Data } from "./data";
import { excludedRows } from "./excluded";
import { MOST_CELLS } from "./limits";
import {
  type Centred,
  centred,
  missingScalars,
  readScalar,
  type Scalar,
  similarLevels,
} from "./scalars";

export const LEAST_ROWS = 3;
/** Where each scan has a reference value of its own, they spread by at most this share of what all do. */
export const LAB_ERROR = 0.4;
export const MOST_SCANS = 12;

export interface Rows {
  readonly rows: number;
  /** Their places in the data. */
  readonly kept: Int32Array;
  /** Each row's group, numbered from 0 as they first appear. */
  readonly groups?: Int32Array;
  readonly response: Centred & { readonly name: string; readonly measured: Float64Array };
  /** Where the response is a class. Its values are then the classes' places. */
  readonly classes?: Labelled;
  readonly scalars: readonly Scalar[];
}

/** `rows` are those that might have been kept. */
export function leftOutWarnings(
  response: string,
  kept: Int32Array,
  rows: readonly number[],
): Warning[] {
  const isKept = new Set(kept);
  const leftOut = rows.filter((row) => !isKept.has(row));
  const lead = `Left out ${counted(leftOut.length, "row")} with no ${quote(response)}`;
  return leftOut.length > 0 ? [rowsWarning("missing-response", lead, leftOut)] : [];
}

export function rowsWithCurve(
  sources: readonly CurveSource[],
  rows: Int32Array,
  warnings: Warning[],
): Int32Array {
  const withUnder = (share: number): Int32Array =>
    rows.filter((row) => sources.every((source) => hasTooFewValues(source, row, share)));
  // Where most rows have few points, that is how the curve was measured.
  const scant = withUnder(LEAST_SEEN);
  const empty = new Set(scant.length < rows.length / 4 ? scant : withUnder(0));
  if (empty.size === 0) return rows;
  const lead = `Left out ${counted(empty.size, "row")} with no curve, or under a tenth of one`;
  warnings.push(rowsWarning("missing-curve", lead, [...empty]));
  return rows.filter((row) => !empty.has(row));
}

export function usableRows(
  data: Data,
  sources: readonly CurveSource[],
  settings: Pick<Settings, "response" | "exclude">,
  warnings: Warning[],
): Int32Array {
  const { response } = settings;
  const [{ rows }] = sources;
  const excluded = new Set(excludedRows(data, settings));
  const isWanted = (row: number): boolean => !excluded.has(row);
  const fault = data.faults?.find(({ row }) => isWanted(row - 1));
  if (fault) throw new CvmaError(fault.code, fault.message, fault.row);

  const measured = rowsWithValue(findColumn(data, response, rows)).filter(isWanted);
  warnings.push(...leftOutWarnings(response, measured, range(rows).filter(isWanted)));
  return rowsWithCurve(sources, measured, warnings);
}

function checkSize(sources: readonly CurveSource[]): void {
  const cells = sources.reduce(
    (total, source) => total + source.rows * (source.kind === "dense" ? source.grid.length : 1),
    0,
  );
  if (cells <= MOST_CELLS) return;
  throw new CvmaError(
    "too-large",
    `The curves have ${counted(cells, "value")}, and the limit is ${counted(MOST_CELLS, "value")}. ` +
      "Fit on a sample of the rows, or on fewer points.",
  );
}

function readResponse(column: Column, name: string, kept: Int32Array): Float64Array {
  const first = kept.find((row) => numberIn(column[row]) === undefined);
  if (first === undefined) return readNumbers(column, name, kept);
  const error = unusableCell(column, name, first);
  if (typeof column[first] !== "string" || isBound(column[first])) throw error;
  throw reworded(error, `${error.message} A response of labels needs --classes.`);
}

/** Reads the rows that have a response and a curve, or `only` those, which all must have both. */
export function readRows(
  data: Data,
  settings: Settings,
  warnings: Warning[],
  only?: Int32Array,
): Rows {
  checkData(data);
  const sources = findCurves(data);
  checkSize(sources);
  const { response: name, group } = settings;
  const kept = only ?? usableRows(data, sources, settings, warnings);
  if (kept.length < LEAST_ROWS) {
    throw new CvmaError(
      "too-few-rows",
      `A fit needs at least ${LEAST_ROWS} rows with a response and a curve, and the data has ${kept.length}.`,
    );
  }
  const [{ rows: total }] = sources;
  const column = findColumn(data, name, total);
  const classes = settings.classes ? readClasses(column, name, kept) : undefined;
  const measured = classes ? Float64Array.from(classes.ofRow) : readResponse(column, name, kept);
  const response = { name, measured, ...centred(name, measured.slice()) };
  if (response.isConstant) {
    throw new CvmaError(
      "constant-response",
      `The response ${quote(name)} is constant (${response.centre} in every row), ` +
        "so there is nothing to predict. Check that it is the right column.",
    );
  }
  const twin = settings.scalars.find((scalar) => nameIn(data, scalar) === nameIn(data, name));
  if (twin !== undefined)
    throw conflict(`${quote(twin)} is the response, so take it out of the scalars.`);
  const scalars = settings.scalars.map((scalar) =>
    readScalar(
      findColumn(data, scalar, total),
      scalar,
      kept,
      settings.categorical.includes(scalar),
    ),
  );
  warnings.push(...missingScalars(scalars), ...similarLevels(scalars));
  if (classes) warnings.push(...similarLevels([{ name, levels: classes.names }]));
  const groups =
    typeof group === "string" ? readGroups(findColumn(data, group, total), group, kept) : undefined;
  return { rows: kept.length, kept, groups, response, classes, scalars };
}
