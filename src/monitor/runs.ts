// Time order, and which rows are the scans of one run of a sample.

import { CvmaError } from "../core/errors";
import { range } from "../core/statistics";
import { quote } from "../core/wording";
import { findColumn, numberIn } from "../dataset/columns";
import { findCurves } from "../dataset/curves";
import type { Data } from "../dataset/data";
import type { NamedRow } from "../dataset/ids";

const ISO_DATE = /^\d{4}-\d\d-\d\d/;
const RUN_NAME = /(^|[\W_])(date|day|run)([\W_]|$)/i;
const CLOCK = /[ T]\d\d?:\d\d.*/;
/** Scans of one run follow one another within a quarter of an hour. */
const LONGEST_PAUSE = 15 * 60_000;
/** Where nothing dates them, more rows of one id than this, or a whole table of one, are a series of runs. */
const MOST_SCANS = 12;

function timeIn(cell: unknown): number {
  const text = String(cell).replace(" ", "T");
  // With no zone, a time would be the machine's own, and a bare date would not.
  return ISO_DATE.test(text) ? Date.parse(/T[\d:.]+$/.test(text) ? `${text}Z` : text) : NaN;
}

export function inTimeOrder(data: Data, order?: string): number[] {
  const rows = range(findCurves(data)[0].rows);
  if (order === undefined) return rows;
  const column = findColumn(data, order, rows.length);
  const times = rows.map((row) => {
    const time = numberIn(column[row]) ?? timeIn(column[row]);
    if (!Number.isNaN(time)) return time;
    const message = `Row ${row + 1} of ${quote(order)} is ${quote(column[row])}, so the rows cannot be put in order. Give each a number, or a date like 2024-03-31 14:05.`;
    throw new CvmaError("invalid-value", message, row + 1);
  });
  return rows.sort((a, b) => times[a] - times[b]);
}

/** The columns that tell runs apart. Numbers of an order that never repeat may only count the scans. */
function runColumns({ columns = {} }: Data, order?: string): unknown[][] {
  return Object.entries(columns).flatMap(([name, column]) => {
    const cells = Array.from<unknown>(column);
    const tells =
      RUN_NAME.test(name) ||
      cells.some((cell) => !Number.isNaN(timeIn(cell))) ||
      (name === order && new Set(cells).size < cells.length);
    return tells ? [cells] : [];
  });
}

function areApart(a: unknown, b: unknown): boolean {
  const pause = Math.abs(timeIn(a) - timeIn(b));
  if (!Number.isNaN(pause)) return pause > LONGEST_PAUSE;
  return String(a).replace(CLOCK, "") !== String(b).replace(CLOCK, "");
}

/** `rows` are in time order. */
export function runsOf<Row extends NamedRow>(
  data: Data,
  rows: readonly Row[],
  order?: string,
): Row[][] {
  const columns = runColumns(data, order);
  const runs: Row[][] = [];
  rows.forEach((one, k) => {
    const last = rows[k - 1];
    const goesOn =
      one.id &&
      one.id === last?.id &&
      !columns.some((cells) => areApart(cells[one.row - 1], cells[last.row - 1]));
    if (goesOn) runs[runs.length - 1].push(one);
    else runs.push([one]);
  });
  const isSeries = ({ length }: Row[]): boolean =>
    columns.length === 0 && (runs.length === 1 || length > MOST_SCANS);
  return runs.flatMap((run) => (isSeries(run) ? run.map((one) => [one]) : [run]));
}
