// What each row of results stands for, and what it and its scans are called.

import { CvmaError } from "../../core/errors";
import { range } from "../../core/statistics";
import { carriedColumns, rowCounter, rowNamesFor } from "../../io/tables/predictions";
import { withSampleIds } from "../../io/tables/sample-column";
import type { Table } from "../../io/tables/types";
import type { NamedColumns } from "../../io/writing/csv";
import type { AnyOpenModel } from "../../model/format/model";
import { type Sample, scansOfSamples } from "../../predict/samples";

/** `if-named` averages the scans where the rows have ids, and otherwise leaves them as they are. */
export type Averaging = boolean | "if-named";

export interface Grouping {
  /** With the ids that the samples were found by. */
  readonly table: Table;
  readonly samples?: readonly Sample[];
}

export function groupScans(model: AnyOpenModel, given: Table, average: Averaging): Grouping {
  if (!average) return { table: given };
  try {
    const table = withSampleIds(model, given);
    return { table, samples: scansOfSamples(model, table) };
  } catch (error) {
    const lacksIds = error instanceof CvmaError && error.code === "missing-column";
    if (lacksIds && average === "if-named") return { table: given };
    throw error;
  }
}

/** Each row by its file, and by its number there if it has company. The rows of a lone table need only the number. */
export function scanNames(table: Table): string[] {
  const { rows, rowFiles } = table;
  const [, numbers] = rowCounter()(table).at(-1) ?? ["", []];
  const tables = new Set(rowFiles?.filter((_, row) => numbers[row] !== 1));
  const isLone = rows > 1 && new Set(rowFiles).size < 2;
  return range(rows).map((row) => {
    if (!rowFiles || isLone) return `row ${row + 1}`;
    return tables.has(rowFiles[row]) ? `${rowFiles[row]}, row ${numbers[row]}` : rowFiles[row];
  });
}

/** The columns that come before the results, and the same in a few words for each row. */
export function namesOfRows(
  models: readonly AnyOpenModel[],
  { table, samples }: Grouping,
): { leading: NamedColumns; names: string[] } {
  const { columns, areNumbered } = rowNamesFor(models, table);
  const carried = carriedColumns(table, columns, samples);
  // The page's warnings speak of rows by number, so even named rows have theirs.
  const numbers: NamedColumns = areNumbered
    ? rowCounter()(table)
    : [["row", range(table.rows).map((place) => place + 1)]];
  const isNumbered = !samples && (areNumbered || !columns.includes("row"));
  const scans = scanNames(table);
  const names = (samples?.map(({ rows }) => rows[0]) ?? range(table.rows)).map((first, place) => {
    const own = carried.map(([, cells]) => String(cells[place] ?? "")).filter(Boolean);
    return [...own, ...(own.length === 0 || areNumbered ? [scans[first]] : [])].join(", ");
  });
  return { leading: [...(isNumbered ? numbers : []), ...carried], names };
}
