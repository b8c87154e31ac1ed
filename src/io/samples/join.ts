// Another table's columns and curves, matched to a table's rows by id and never by position.

import { CvmaError, type Warning } from "../../base/errors";
import { counted, quote } from "../../base/wording";
import type { Column } from "../../data/data";
import type { Cell } from "../cells/cell-reader";
import { describeKeys, keysOf } from "./keys";
import { PLAIN, type Samples, type TableCurve } from "./types";

/** Programs write the same number with 7 to 17 digits. */
const SAME_NUMBER = 1e-6;

function mismatch(message: string): CvmaError {
  return new CvmaError("join-mismatch", message);
}

function agree(a: Cell, b: Cell): boolean {
  if (typeof a === "number" && typeof b === "number")
    return Math.abs(a - b) <= SAME_NUMBER * Math.abs(a);
  return a === null || b === null || a === b;
}

/** `rows` has −1 where there is no match. */
function pickCurve(curve: TableCurve, rows: readonly number[]): TableCurve {
  if ("times" in curve) {
    return {
      ...curve,
      times: rows.map((row) => curve.times[row] ?? []),
      values: rows.map((row) => curve.values[row] ?? []),
    };
  }
  const points = curve.grid.length;
  const values = new Float64Array(rows.length * points).fill(NaN);
  rows.forEach((row, i) => {
    if (row >= 0) values.set(curve.values.subarray(row * points, (row + 1) * points), i * points);
  });
  return { ...curve, values };
}

export class Join {
  private readonly table: Samples;
  private readonly id: readonly string[];
  /** What messages call the table. */
  private readonly label: string;
  private readonly rowOf = new Map<string, number>();
  private readonly unused: Set<string>;
  private readonly unmatched: (string | undefined)[] = [];

  constructor(table: Samples, id: readonly string[], label: string) {
    this.table = table;
    this.id = id;
    this.label = label;
    const repeated = new Set<string>();
    keysOf(table, id).forEach((key, row) => {
      if (key === undefined)
        throw new CvmaError(
          "missing-value",
          `Row ${row + 1} of ${label} has no id. Fill it in, or remove the row.`,
          row + 1,
        );
      if (this.rowOf.has(key)) repeated.add(key);
      this.rowOf.set(key, row);
    });
    if (repeated.size > 0) {
      throw mismatch(
        `In ${label}, ids repeat: ${describeKeys([...repeated])}. Name more columns with --id, ` +
          "or make the table with several rows for each sample the main one.",
      );
    }
    this.unused = new Set(this.rowOf.keys());
  }

  private mergeColumn(
    name: string,
    ours: Column | undefined,
    theirs: Cell[],
    keys: readonly (string | undefined)[],
  ): Column {
    if (!ours) return theirs;
    const row = theirs.findIndex((cell, i) => !agree(ours[i], cell));
    if (row < 0) return theirs.map((cell, i) => ours[i] ?? cell);
    throw mismatch(
      `The column ${quote(name)} is ${quote(ours[row])} for ${describeKeys([keys[row]])}, but ${quote(theirs[row])} in ${this.label}. ` +
        "Columns that both tables have must agree: correct it, or rename one.",
    );
  }

  apply(main: Samples): Samples {
    const keys = keysOf(main, this.id);
    const rows = keys.map((key) => {
      const row = key === undefined ? undefined : this.rowOf.get(key);
      if (row === undefined) this.unmatched.push(key);
      this.unused.delete(key ?? "");
      return row ?? -1;
    });
    const columns = new Map(main.columns);
    for (const [name, column] of this.table.columns) {
      // A column with no name is an index, and two tables' indexes need not agree.
      if (this.id.includes(name) || name === "column 1" || (name === "id" && columns.has(name)))
        continue;
      columns.set(
        name,
        this.mergeColumn(
          name,
          columns.get(name),
          rows.map((row) => column[row] ?? null),
          keys,
        ),
      );
    }
    const curves = [...main.curves, ...this.table.curves.map((curve) => pickCurve(curve, rows))];
    const named = curves.map((curve) =>
      curves.length > 1 && curve.name === "" ? { ...curve, name: PLAIN } : curve,
    );
    const theirs = new Map(this.table.faults?.map((fault) => [fault.row - 1, fault]));
    const faults = rows.flatMap((row, i) => {
      const fault = theirs.get(row);
      return fault ? [{ ...fault, row: i + 1, message: `In ${this.label}: ${fault.message}` }] : [];
    });
    return { rows: main.rows, columns, curves: named, faults: [...(main.faults ?? []), ...faults] };
  }

  /** Once all the main table's rows have been through. */
  warnings(): Warning[] {
    const { label, unmatched, unused, rowOf } = this;
    if (unused.size === rowOf.size && unmatched.length > 0) {
      throw mismatch(
        `No id matches: the table has ${describeKeys(unmatched.slice(0, 3))}, and ${label} has ${describeKeys([...unused].slice(0, 3))}. Check --id.`,
      );
    }
    const messages = [
      unmatched.length > 0 &&
        `For ${counted(unmatched.length, "row")}, ${label} has no match, so its values are missing: ${describeKeys(unmatched)}.`,
      unused.size > 0 &&
        `Not used: ${counted(unused.size, "row")} of ${label} that the main table lacks: ${describeKeys([...unused])}.`,
    ];
    return messages
      .filter((message) => message !== false)
      .map((message) => ({ code: "unmatched-ids", message }));
  }
}
