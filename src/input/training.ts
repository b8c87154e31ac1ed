import type { Matrix } from "../../bindings/matrix";
import { findColumn, readGroups, readNumbers, rowsWithValue } from "./columns";
import { findCurve, readRows } from "./curves";
import { checkData, type Data, type Layout, readLayout } from "./data";
import { CvmaError, type Warning } from "./errors";
import { varies } from "./numbers";
import type { Settings } from "./options";
import { type Centred, centred, missingScalars, readScalar, type Scalar } from "./scalars";
import { counted, listed, quote } from "./wording";

export const LEAST_ROWS = 3;

export interface Curve {
  readonly name: string;
  readonly grid: Float64Array;
  readonly values: Matrix;
}

/** The rows that a fit uses, all checked. */
export interface Training {
  readonly rows: number;
  /** Their places in the data. */
  readonly kept: Int32Array;
  /** Each row's group, numbered from 0 as they first appear. */
  readonly groups?: Int32Array;
  readonly response: Centred & { readonly name: string };
  readonly scalars: readonly Scalar[];
  readonly curves: readonly Curve[];
  readonly layout: Layout;
}

function curvesVary({ values, columns }: Matrix): boolean {
  let largest = 0;
  for (let i = columns; i < values.length && largest < 1e-50; i++) {
    largest = Math.max(largest, Math.abs(values[i] - values[i - columns]));
  }
  return varies(largest, "The curve");
}

export function leftOutWarnings(response: string, kept: Int32Array, rows: number): Warning[] {
  if (kept.length === rows) return [];
  const isKept = new Set(kept);
  const leftOut: number[] = [];
  for (let row = 0; row < rows; row++) {
    if (!isKept.has(row)) leftOut.push(row + 1);
  }
  const which = `${leftOut.length === 1 ? "row" : "rows"} ${listed(leftOut)}`;
  const message = `Left out ${counted(leftOut.length, "row")} with no ${quote(response)} (${which}).`;
  return [{ code: "missing-response", message }];
}

/** Reads the rows that have a response, or `only` those, which all must have one. */
export function readTraining(
  data: Data,
  settings: Settings,
  warnings: Warning[],
  only?: Int32Array,
): Training {
  checkData(data);
  const source = findCurve(data);
  const responseColumn = findColumn(data, settings.response, source.rows);
  const kept = only ?? rowsWithValue(responseColumn);
  if (kept.length < LEAST_ROWS) {
    throw new CvmaError(
      "too-few-rows",
      `A fit needs at least ${LEAST_ROWS} rows with a response, and the data has ${kept.length}.`,
    );
  }
  if (!only) warnings.push(...leftOutWarnings(settings.response, kept, source.rows));

  const name = settings.response;
  const response = { name, ...centred(name, readNumbers(responseColumn, name, kept)) };
  if (response.isConstant) {
    throw new CvmaError(
      "constant-response",
      `The response ${quote(response.name)} is constant (${response.centre} in every row), ` +
        "so there is nothing to predict. Check that it is the right column.",
    );
  }
  const scalars = settings.scalars.map((own) =>
    readScalar(findColumn(data, own, source.rows), own, kept, settings.categorical.includes(own)),
  );
  warnings.push(...missingScalars(scalars));
  const values = readRows(source, kept);
  if (!curvesVary(values)) {
    throw new CvmaError(
      "constant-curves",
      "All curves are equal, so they cannot predict anything. Check how they were exported.",
    );
  }
  const curve = { name: source.name, grid: source.grid, values };
  const { group } = settings;
  const groups =
    group === undefined ? undefined : readGroups(findColumn(data, group, source.rows), group, kept);
  return {
    rows: kept.length,
    kept,
    groups,
    response,
    scalars,
    curves: [curve],
    layout: readLayout(data),
  };
}
